#pragma once

#include "app/ide/editing/documents.h"

#include <QStandardItemModel>

class QCheckBox;
class QLabel;
class QLineEdit;
class QMenu;

namespace gramwright {

class ItemList;

/// Finds and replaces text in all of the project's files, and lists the uses of a name.
class SearchPanel : public QWidget {
    Q_OBJECT

public:
    SearchPanel(const Workspace& workspace, Documents& documents, QMenu& menu);

    /// Lists places that were found by other means.
    void showPlaces(const QString& name, std::vector<Location> places);

private:
    void open();
    void search(const std::function<void(std::vector<Location>)>& receiver);
    void find();
    void replaceAll();
    void list(std::vector<Location> places);

    const Workspace& m_workspace;
    Documents& m_documents;
    QLineEdit* m_sought;
    QLineEdit* m_replacement;
    QCheckBox* m_wholeWords;
    QLabel* m_report;
    ItemList* m_list;
    QStandardItemModel m_model;
    std::vector<Location> m_places;
    Worker m_worker;
};

} // namespace gramwright
