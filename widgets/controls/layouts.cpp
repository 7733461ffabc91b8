#include "widgets/controls/layouts.h"

#include <QLineEdit>
#include <QSplitter>

namespace gramwright {

QVBoxLayout* stackIn(QWidget* panel, std::initializer_list<QWidget*> parts) {
    auto* column = new QVBoxLayout(panel);
    column->setContentsMargins({});
    column->setSpacing(0);
    for (QWidget* part : parts)
        column->addWidget(part);
    column->setStretch(column->count() - 1, 1);
    return column;
}

QWidget* makeStrip(std::initializer_list<QWidget*> controls) {
    auto* strip = new QWidget;
    auto* row = new QHBoxLayout(strip);
    row->setContentsMargins(6, 3, 4, 3);
    row->setSpacing(4);
    for (QWidget* control : controls) {
        if (control == nullptr)
            row->addStretch();
        else
            row->addWidget(control, control->sizePolicy().horizontalStretch());
    }
    return strip;
}

QSplitter* makeSplitter(Qt::Orientation orientation,
                        std::initializer_list<std::pair<QWidget*, int>> weightedParts) {
    constexpr int moreThanAnyScreen = 10'000;
    auto* splitter = new QSplitter(orientation);
    QList<int> sizes;
    for (const auto& [part, weight] : weightedParts) {
        splitter->addWidget(part);
        sizes << weight * moreThanAnyScreen;
    }
    splitter->setSizes(sizes);
    splitter->setChildrenCollapsible(false);
    return splitter;
}

QLineEdit* makeSearchField(const char* name, const QString& prompt) {
    auto* field = new QLineEdit;
    field->setObjectName(name);
    field->setPlaceholderText(prompt);
    field->setAccessibleName(prompt);
    return field;
}

} // namespace gramwright
