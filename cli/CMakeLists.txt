# All of the program but main(), so that tests and fuzzers can link it.
add_library(igusa_program STATIC)
igusa_configure(igusa_program)
igusa_add_folder(igusa_program "${CMAKE_CURRENT_SOURCE_DIR}")
target_link_libraries(igusa_program PUBLIC igusa_report PRIVATE igusa::flint Threads::Threads)

add_executable(igusa_cli bin/main.cpp)
igusa_configure(igusa_cli)
target_link_libraries(igusa_cli PRIVATE igusa_program)
set_target_properties(igusa_cli PROPERTIES
  OUTPUT_NAME igusa
  RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")

install(TARGETS igusa_cli RUNTIME DESTINATION "${CMAKE_INSTALL_BINDIR}")
install(FILES share/igusa.1 DESTINATION "${CMAKE_INSTALL_MANDIR}/man1")
install(FILES share/igusa.bash DESTINATION "${CMAKE_INSTALL_DATADIR}/bash-completion/completions"
        RENAME igusa)
