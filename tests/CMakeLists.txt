find_package(GTest REQUIRED)
find_package(nlohmann_json REQUIRED)

# One test program for each folder, which mirrors one of the source: shared/text/ is test_shared_text.
file(GLOB_RECURSE tests CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" *_test.cpp)
list(TRANSFORM tests REPLACE "/[^/]*$" "" OUTPUT_VARIABLE folders)
list(REMOVE_DUPLICATES folders)
foreach(folder IN LISTS folders)
  string(MAKE_C_IDENTIFIER "${folder}" name)
  add_executable(test_${name})
  igusa_configure(test_${name})
  igusa_add_folder(test_${name} "${CMAKE_CURRENT_SOURCE_DIR}/${folder}")
  target_include_directories(test_${name} PRIVATE . "${PROJECT_SOURCE_DIR}/src")
  target_compile_definitions(test_${name} PRIVATE IGUSA_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
  target_link_libraries(test_${name} PRIVATE igusa::igusa igusa::flint igusa::hwy igusa::fmt
                        GTest::gtest_main nlohmann_json::nlohmann_json)
  # A test's own speed does not matter, and its build time does.
  target_compile_options(test_${name} PRIVATE -O0)
  include(${folder}/extra.cmake OPTIONAL)
  add_test(NAME ${name} COMMAND test_${name} --gtest_brief=1)
endforeach()
