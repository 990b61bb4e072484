add_library(igusa STATIC)
add_library(igusa::igusa ALIAS igusa)
igusa_configure(igusa)

igusa_add_folder(igusa "${CMAKE_CURRENT_SOURCE_DIR}")
# Highway includes these files in themselves for each target, and their rounding must stay as written.
set_source_files_properties(shared/field/ntt.cpp shared/lanes/kernel.cpp PROPERTIES
  SKIP_UNITY_BUILD_INCLUSION ON SKIP_PRECOMPILE_HEADERS ON COMPILE_OPTIONS -fno-fast-math)

target_include_directories(igusa
  PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
         $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>
  PRIVATE .)
target_compile_definitions(igusa PRIVATE IGUSA_VERSION="${PROJECT_VERSION}")
target_link_libraries(igusa
  PUBLIC igusa::gmpxx igusa::gmp
  PRIVATE igusa::flint igusa::ntl igusa::hwy igusa::primesieve igusa::fmt Threads::Threads)
