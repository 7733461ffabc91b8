add_library(all_tests STATIC all_tests.cpp)
target_link_libraries(all_tests PUBLIC gramwright_widgets Qt6::Test)

gramwright_add_test(widgets_test
    SOURCES
        chart/chart_test.cpp
        editor/editor_test.cpp
        picture/export_test.cpp
        graph/graph_test.cpp
        avm/matrix_test.cpp
        samples.cpp
        debugger/step_tree_test.cpp
        tree/tree_test.cpp
    LIBRARIES all_tests
)
