# Installs the library with its headers, a CMake package and a pkg-config file.
include(CMakePackageConfigHelpers)

set(package_dir "${CMAKE_INSTALL_LIBDIR}/cmake/igusa")
install(TARGETS igusa EXPORT igusa)
install(DIRECTORY include/igusa TYPE INCLUDE)
install(EXPORT igusa NAMESPACE igusa:: FILE igusaTargets.cmake DESTINATION "${package_dir}")
# Every release keeps the programs of the earlier ones working.
write_basic_package_version_file(igusaConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/igusaConfig.cmake cmake/IgusaDependencies.cmake
              "${PROJECT_BINARY_DIR}/igusaConfigVersion.cmake"
        DESTINATION "${package_dir}")

# Paths are relative to the file itself, so that the prefix can be chosen at install time.
file(RELATIVE_PATH include_from_pc "${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig"
     "${CMAKE_INSTALL_FULL_INCLUDEDIR}")
set(dependency_flags "")
foreach(name IN LISTS IGUSA_LIBRARIES)
  get_filename_component(folder "${IGUSA_${name}_LIBRARY}" DIRECTORY)
  if(NOT folder IN_LIST CMAKE_CXX_IMPLICIT_LINK_DIRECTORIES)
    string(APPEND dependency_flags " -L${folder}")
  endif()
  string(APPEND dependency_flags " -l${name}")
endforeach()
configure_file(cmake/igusa.pc.in igusa.pc @ONLY)
install(FILES "${PROJECT_BINARY_DIR}/igusa.pc" DESTINATION "${CMAKE_INSTALL_LIBDIR}/pkgconfig")
