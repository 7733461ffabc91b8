#pragma once

// Every dialog here returns at once and calls back. Waiting in a nested event loop would let the
// engine's replies arrive in the middle of whatever asked.

#include <QStringList>

#include <functional>
#include <vector>

class QWidget;

namespace gramwright {

struct Choice {
    QString text;
    std::function<void()> action;
};

/// The first choice is the default. Escape, and the last button, choose nothing.
void askToChoose(QWidget* parent, const QString& question, const std::vector<Choice>& choices,
                 const QString& refusal = {});

void showError(QWidget* parent, const QString& message);

/// Runs the action, and shows the FileError that it may throw. Returns whether it threw none.
bool reportingFileErrors(QWidget* parent, const std::function<void()>& action);

void askForText(QWidget* parent, const QString& title, const QString& label, const QString& text,
                const std::function<void(const QString&)>& receiver);

struct FileQuestion {
    QString title;
    QString start;       ///< A folder, or a file to suggest.
    QStringList filters; ///< Such as "PDF (*.pdf)". A name without an ending gets the filter's.
};

void askForFiles(QWidget* parent, const FileQuestion& question,
                 const std::function<void(const QStringList&)>& receiver);
void askWhereToSave(QWidget* parent, const FileQuestion& question,
                    const std::function<void(const QString&)>& receiver);
/// Also tells which of the filters was chosen.
void askWhereToSave(QWidget* parent, const FileQuestion& question,
                    const std::function<void(const QString&, qsizetype filter)>& receiver);

} // namespace gramwright
