find_package(CLI11 REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(utf8proc REQUIRED IMPORTED_TARGET libutf8proc)
pkg_check_modules(libedit REQUIRED IMPORTED_TARGET libedit)

# All but main(), so that tests can run commands with streams of their own.
add_library(gramwright_cli STATIC
    answer_json.cpp
    answer_printer.cpp
    check_command.cpp
    command_line.cpp
    diagnostic_report.cpp
    explain_command.cpp
    grammar_command.cpp
    input_commands.cpp
    input_lines.cpp
    inputs.cpp
    json_object.cpp
    junit_report.cpp
    line_editor.cpp
    progress_bar.cpp
    shell_command.cpp
    suite_printer.cpp
    test_command.cpp
    trace_command.cpp
)
target_link_libraries(gramwright_cli
    PUBLIC gramwright_engine_headers
    PRIVATE CLI11::CLI11 nlohmann_json::nlohmann_json PkgConfig::libedit PkgConfig::utf8proc
)
target_compile_definitions(gramwright_cli PRIVATE GRAMWRIGHT_VERSION="${PROJECT_VERSION}")
gramwright_join_sources(gramwright_cli)
gramwright_precompile(gramwright_cli <fmt/format.h> <nlohmann/json.hpp>)
# This file runs once, and optimising CLI11's templates would double its time to compile.
set_source_files_properties(command_line.cpp PROPERTIES SKIP_PRECOMPILE_HEADERS ON
    COMPILE_OPTIONS $<$<CXX_COMPILER_ID:GNU,Clang,AppleClang>:-O0>)

add_executable(gramwright-cli malloc_tuning.cpp main.cpp)
target_link_libraries(gramwright-cli PRIVATE gramwright_cli gramwright_tuned_engine)
# The sanitizers bring an operator new of their own.
if(NOT GRAMWRIGHT_SANITIZE)
    target_sources(gramwright-cli PRIVATE small_blocks.cpp)
endif()
