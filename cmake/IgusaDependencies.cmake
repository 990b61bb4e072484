# Finds the system libraries as igusa::<name> targets. The installed package includes this file too.

# Stops with the package to install on each common system.
function(igusa_missing what debian homebrew conda)
  message(FATAL_ERROR
    "igusa needs ${what}, which was not found. Install it with one of:\n"
    "  Debian, Ubuntu:  apt install ${debian}\n"
    "  Homebrew:        brew install ${homebrew}\n"
    "  conda:           conda install -c conda-forge ${conda}\n")
endfunction()

function(igusa_find_library name header debian homebrew conda)
  if(TARGET igusa::${name})
    return()
  endif()
  find_path(IGUSA_${name}_INCLUDE_DIR ${header} HINTS ENV CONDA_PREFIX PATH_SUFFIXES include)
  find_library(IGUSA_${name}_LIBRARY ${name} HINTS ENV CONDA_PREFIX PATH_SUFFIXES lib)
  if(NOT IGUSA_${name}_INCLUDE_DIR OR NOT IGUSA_${name}_LIBRARY)
    igusa_missing("the library ${name} (${header})" ${debian} ${homebrew} ${conda})
  endif()
  add_library(igusa::${name} UNKNOWN IMPORTED)
  set_target_properties(igusa::${name} PROPERTIES
    IMPORTED_LOCATION "${IGUSA_${name}_LIBRARY}"
    INTERFACE_INCLUDE_DIRECTORIES "${IGUSA_${name}_INCLUDE_DIR}")
endfunction()

igusa_find_library(gmp gmp.h libgmp-dev gmp gmp)
igusa_find_library(gmpxx gmpxx.h libgmp-dev gmp gmp)
igusa_find_library(flint flint/flint.h libflint-dev flint libflint)
igusa_find_library(ntl NTL/lzz_pX.h libntl-dev ntl ntl)
igusa_find_library(hwy hwy/highway.h libhwy-dev highway libhwy)
igusa_find_library(primesieve primesieve.hpp libprimesieve-dev primesieve primesieve)
igusa_find_library(fmt fmt/format.h libfmt-dev fmt fmt)
# In link order.
set(IGUSA_LIBRARIES flint ntl hwy primesieve fmt gmpxx gmp)
find_package(Threads REQUIRED)
