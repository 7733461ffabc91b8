# All but main() is a library, so that tests can drive the real window.
add_library(gramwright_ide STATIC
    debugging/debug_bar.cpp
    debugging/debugger_panel.cpp
    debugging/editor_marks.cpp
    debugging/setup_lists.cpp
    editing/disk_watch.cpp
    editing/documents.cpp
    editing/edit_commands.cpp
    editing/highlighters.cpp
    editing/name_commands.cpp
    editing/recovery.cpp
    export_command.cpp
    frame/dialogs.cpp
    frame/docks.cpp
    model/debug_run.cpp
    model/debug_session.cpp
    model/debug_setup.cpp
    model/examples.cpp
    model/glossary.cpp
    model/runner.cpp
    model/selection.cpp
    model/shell_link.cpp
    model/worker.cpp
    model/workspace.cpp
    panels/chart_panel.cpp
    panels/console_panel.cpp
    panels/file_list.cpp
    panels/outline_model.cpp
    panels/outline_panel.cpp
    panels/search_panel.cpp
    panels/tests_panel.cpp
    panels/why_not_panel.cpp
    results/graph_drawer.cpp
    results/graph_page.cpp
    results/matrix_page.cpp
    results/matrix_settings.cpp
    results/origin_note.cpp
    results/picture_commands.cpp
    results/residue_bar.cpp
    results/result_panel.cpp
    results/run_message.cpp
    results/step_page.cpp
    results/tree_page.cpp
    results/types_page.cpp
    window/appearance.cpp
    window/dialect_menu.cpp
    window/main_window.cpp
    window/manual_window.cpp
    window/project_commands.cpp
    window/run_bar.cpp
    window/status_bar.cpp
)
set_target_properties(gramwright_ide PROPERTIES AUTOMOC ON)
target_link_libraries(gramwright_ide PUBLIC gramwright_widgets)
gramwright_join_sources(gramwright_ide)
gramwright_precompile(gramwright_ide <QAction> <QApplication> <QPainter> <QWidget>)

add_executable(gramwright main.cpp)
target_compile_definitions(gramwright PRIVATE GRAMWRIGHT_VERSION="${PROJECT_VERSION}")
target_link_libraries(gramwright PRIVATE gramwright_ide gramwright_tuned_engine)
