find_package(GTest REQUIRED)
find_package(nlohmann_json REQUIRED)

# One test program for each folder, which mirrors a folder of the source.
foreach(folder arith field lanes rings algebra text descent ideals results api report cli)
  add_executable(test_${folder})
  igusa_configure(test_${folder})
  igusa_add_folder(test_${folder} "${CMAKE_CURRENT_SOURCE_DIR}/${folder}")
  target_include_directories(test_${folder} PRIVATE . "${PROJECT_SOURCE_DIR}/src")
  target_compile_definitions(test_${folder} PRIVATE IGUSA_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
  target_link_libraries(test_${folder} PRIVATE igusa::igusa igusa::flint igusa::hwy igusa::fmt
                        GTest::gtest_main nlohmann_json::nlohmann_json)
  # A test's own speed does not matter, and its build time does.
  target_compile_options(test_${folder} PRIVATE -O0)
  include(${folder}/extra.cmake OPTIONAL)
  add_test(NAME ${folder} COMMAND test_${folder} --gtest_brief=1)
endforeach()
