# Results as text, for the program and the Python package. It sees only the public API.
add_library(igusa_report STATIC)
igusa_configure(igusa_report)
igusa_add_folder(igusa_report "${CMAKE_CURRENT_SOURCE_DIR}")
target_include_directories(igusa_report PUBLIC "${PROJECT_SOURCE_DIR}")
target_link_libraries(igusa_report PUBLIC igusa::igusa)
