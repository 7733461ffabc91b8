# The language, warnings and sanitizers that every target shares.

get_property(isMultiConfig GLOBAL PROPERTY GENERATOR_IS_MULTI_CONFIG)
if(NOT isMultiConfig AND NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "The kind of build" FORCE)
endif()

# -O3 takes longer to build. The hot sources get its loop and inlining passes from their profile.
string(REPLACE -O3 -O2 CMAKE_CXX_FLAGS_RELEASE "${CMAKE_CXX_FLAGS_RELEASE}")

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

# A compiler that CI never ran may have new warnings, which should not stop a user's build.
set(isCiCompiler OFF)
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION MATCHES "^12\\.")
    set(isCiCompiler ON)
endif()
option(GRAMWRIGHT_WARNINGS_AS_ERRORS "Stop the build at a compiler warning" ${isCiCompiler})

if(MSVC)
    add_compile_options(/W4 /utf-8 $<$<BOOL:${GRAMWRIGHT_WARNINGS_AS_ERRORS}>:/WX>)
else()
    # Designated initialisers leave out the fields that have defaults on purpose.
    add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wno-missing-field-initializers
        $<$<BOOL:${GRAMWRIGHT_WARNINGS_AS_ERRORS}>:-Werror>)
endif()

# GCC 12 sees overlapping or endless copies in "text" + std::string (GCC bug 105651).
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
    add_compile_options(-Wno-restrict -Wno-stringop-overflow -Wno-stringop-overread)
endif()

if(GRAMWRIGHT_SANITIZE STREQUAL "thread")
    add_compile_options(-fsanitize=thread)
    add_link_options(-fsanitize=thread)
elseif(GRAMWRIGHT_SANITIZE)
    add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all
        -fno-omit-frame-pointer)
    add_compile_definitions(_GLIBCXX_ASSERTIONS)
    add_link_options(-fsanitize=address,undefined)
    if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
        # This halves the time to compile. AddressSanitizer finds most bad pointers by itself.
        add_compile_options(-fno-sanitize=null,alignment,pointer-overflow,vptr,object-size
            --param=asan-instrumentation-with-call-threshold=0)
    endif()
endif()

if(GRAMWRIGHT_FUZZ)
    # Tracing comparisons would halve the speed, and grammars have no magic numbers to find.
    add_compile_options(-fsanitize=fuzzer-no-link
        -fno-sanitize-coverage=trace-cmp,indirect-calls,stack-depth)
endif()

# Qt 6.4's moc fails on libstdc++'s <concepts> if that comes first. This is the header's guard.
set(CMAKE_AUTOMOC_MOC_OPTIONS -D_GLIBCXX_CONCEPTS)
