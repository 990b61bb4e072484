add_library(igusa STATIC)
add_library(igusa::igusa ALIAS igusa)
igusa_configure(igusa)

# Highway includes these files in themselves for each target, and their rounding must stay as written.
set(kernels shared/field/ntt.cpp shared/lanes/kernel.cpp)
list(TRANSFORM kernels PREPEND "${CMAKE_CURRENT_SOURCE_DIR}/")
igusa_add_folder(igusa "${CMAKE_CURRENT_SOURCE_DIR}" ${kernels})
target_sources(igusa PRIVATE ${kernels})
set_source_files_properties(${kernels} PROPERTIES COMPILE_OPTIONS -fno-fast-math)
if(IGUSA_SANITIZERS)
  igusa_optimise("${kernels}" hot)
endif()

target_include_directories(igusa
  PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
         $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>
  PRIVATE .)
target_compile_definitions(igusa PRIVATE IGUSA_VERSION="${PROJECT_VERSION}")
target_link_libraries(igusa
  PUBLIC igusa::gmpxx igusa::gmp
  PRIVATE igusa::flint igusa::ntl igusa::hwy igusa::primesieve igusa::fmt Threads::Threads)
