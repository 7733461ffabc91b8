find_package(fmt REQUIRED)
find_package(Iconv REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(utf8proc REQUIRED IMPORTED_TARGET libutf8proc)
pkg_check_modules(uchardet REQUIRED IMPORTED_TARGET uchardet)
pkg_check_modules(gmpxx REQUIRED IMPORTED_TARGET gmpxx)

# What it takes to compile against the engine. A program then links one of its two builds:
# gramwright_engine, or gramwright_tuned_engine, which has to be trained first.
add_library(gramwright_engine_headers INTERFACE)
target_include_directories(gramwright_engine_headers INTERFACE ${PROJECT_SOURCE_DIR})
target_link_libraries(gramwright_engine_headers INTERFACE fmt::fmt Threads::Threads)
set(engineLibraries Iconv::Iconv PkgConfig::gmpxx PkgConfig::uchardet PkgConfig::utf8proc)

# A source gets the text of a Prolog library or a starter grammar, FILE, by including FILE.inc.
file(GLOB_RECURSE textFiles CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *.pl starter.*)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${textFiles})
foreach(file IN LISTS textFiles)
    file(READ ${file} text)
    file(CONFIGURE OUTPUT ${file}.inc CONTENT [[R"prolog(@text@)prolog"]] @ONLY)
endforeach()

# A run spends its time in the hot sources. Only they differ between the two builds.
set(hotPattern "/engine/(reader|machine|grammar|lexicon|chart|generator|dialects/ale)/[^/]*$")
file(GLOB_RECURSE coldSources CONFIGURE_DEPENDS *.cpp)
set(hotSources ${coldSources})
list(FILTER hotSources INCLUDE REGEX ${hotPattern})
list(FILTER coldSources EXCLUDE REGEX ${hotPattern})
foreach(part IN ITEMS cold hot)
    add_library(${part}_engine OBJECT ${${part}Sources})
    target_include_directories(${part}_engine PRIVATE ${PROJECT_BINARY_DIR})
    target_link_libraries(${part}_engine PRIVATE gramwright_engine_headers ${engineLibraries})
    gramwright_join_sources(${part}_engine)
endforeach()
gramwright_precompile(cold_engine <fmt/format.h>)
if(GRAMWRIGHT_SANITIZE AND NOT GRAMWRIGHT_FUZZ)
    # Optimising checked code that seldom runs takes longer than it saves.
    target_compile_options(cold_engine PRIVATE -O0)
else()
    target_precompile_headers(hot_engine REUSE_FROM cold_engine)
endif()

# gramwright_add_engine(<name> <object library of the hot sources>)
function(gramwright_add_engine name hot)
    add_library(${name} STATIC $<TARGET_OBJECTS:cold_engine> $<TARGET_OBJECTS:${hot}>)
    target_link_libraries(${name} PUBLIC gramwright_engine_headers PRIVATE ${engineLibraries})
endfunction()

gramwright_add_engine(gramwright_engine hot_engine)
if(GRAMWRIGHT_PROFILE_GUIDED)
    add_subdirectory(${PROJECT_SOURCE_DIR}/packaging/training training)
else()
    add_library(gramwright_tuned_engine ALIAS gramwright_engine)
endif()
