# Run by CPack. dpkg-shlibdeps does not see the plugins that Qt loads, and the packages that hold
# them differ between releases, so this asks dpkg.

set(owners)
foreach(plugin IN ITEMS
        platforms/libqxcb platforms/libqoffscreen iconengines/libqsvgicon imageformats/libqsvg)
    execute_process(COMMAND dpkg-query --search "*/qt6/plugins/${plugin}.so" OUTPUT_VARIABLE found)
    if(NOT found MATCHES "^([^:]+):")
        message(FATAL_ERROR "No installed package has Qt's plugin ${plugin}.so")
    endif()
    list(APPEND owners ${CMAKE_MATCH_1})
endforeach()
list(REMOVE_DUPLICATES owners)
list(JOIN owners ", " owners)
string(APPEND CPACK_DEBIAN_PACKAGE_DEPENDS ", ${owners}")
