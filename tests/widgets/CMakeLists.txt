add_library(all_tests STATIC all_tests.cpp)
target_link_libraries(all_tests PUBLIC gramwright_widgets Qt6::Test)

gramwright_add_test(widgets_test
    SOURCES
        chart_test.cpp
        editor_test.cpp
        export_test.cpp
        graph_test.cpp
        matrix_test.cpp
        samples.cpp
        step_tree_test.cpp
        tree_test.cpp
    LIBRARIES all_tests
)
