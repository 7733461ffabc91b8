#pragma once

#include <QBoxLayout>

#include <initializer_list>

class QLineEdit;
class QSplitter;

namespace gramwright {

/// Fills a panel from top to bottom, without margins. The last part takes the spare room.
QVBoxLayout* stackIn(QWidget* panel, std::initializer_list<QWidget*> parts);

/// A row of controls for the head of a panel. A null stands for spare room.
QWidget* makeStrip(std::initializer_list<QWidget*> controls);

/// Parts that share their room in proportion to their weights, until the user drags the line.
QSplitter* makeSplitter(Qt::Orientation orientation,
                        std::initializer_list<std::pair<QWidget*, int>> weightedParts);

QLineEdit* makeSearchField(const char* name, const QString& prompt);

} // namespace gramwright
