gramwright_add_test(widgets_test
    SOURCES
        all_tests.cpp
        chart_test.cpp
        editor_test.cpp
        export_test.cpp
        graph_test.cpp
        matrix_test.cpp
        samples.cpp
        tree_test.cpp
    LIBRARIES gramwright_widgets
)
