find_package(fmt REQUIRED)
find_package(Iconv REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(utf8proc REQUIRED IMPORTED_TARGET libutf8proc)
pkg_check_modules(uchardet REQUIRED IMPORTED_TARGET uchardet)
pkg_check_modules(gmpxx REQUIRED IMPORTED_TARGET gmpxx)

add_library(gramwright_engine STATIC)
target_include_directories(gramwright_engine PUBLIC ${PROJECT_SOURCE_DIR})
target_link_libraries(gramwright_engine
    PUBLIC fmt::fmt
    PRIVATE Iconv::Iconv PkgConfig::gmpxx PkgConfig::uchardet PkgConfig::utf8proc)
gramwright_precompile(gramwright_engine <fmt/format.h>)

# A folder may include only the folders before it.
foreach(folder IN ITEMS
        text reader signature machine print grammar prolog chart generator constraints debugger
        explain suites dialects workbench)
    add_subdirectory(${folder})
endforeach()

if(GRAMWRIGHT_PROFILE_GUIDED)
    set(hotPattern "/engine/(reader|machine|grammar|chart|generator|dialects/ale)/[^/]*$")
    get_target_property(coldSources gramwright_engine SOURCES)
    set(hotSources ${coldSources})
    list(FILTER hotSources INCLUDE REGEX ${hotPattern})
    list(FILTER coldSources EXCLUDE REGEX ${hotPattern})
    set_target_properties(gramwright_engine PROPERTIES SOURCES "${coldSources}")
    add_subdirectory(${PROJECT_SOURCE_DIR}/training training)
endif()
gramwright_join_sources(gramwright_engine)
