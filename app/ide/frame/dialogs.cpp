#include "app/ide/frame/dialogs.h"

#include "engine/text/encoding.h"

#include <QFileDialog>
#include <QInputDialog>
#include <QMessageBox>
#include <QPushButton>

namespace gramwright {
namespace {

QMessageBox* makeBox(QWidget* parent, const QString& text) {
    auto* box = new QMessageBox(QMessageBox::Warning, "Gramwright", text, {}, parent);
    box->setAttribute(Qt::WA_DeleteOnClose);
    box->setTextFormat(Qt::PlainText);
    return box;
}

QFileDialog* makeFileDialog(QWidget* parent, const FileQuestion& question) {
    auto* dialog = new QFileDialog(parent, question.title, question.start);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setNameFilters(question.filters);
    return dialog;
}

} // namespace

void askToChoose(QWidget* parent, const QString& question, const std::vector<Choice>& choices,
                 const QString& refusal) {
    QMessageBox* box = makeBox(parent, question);
    for (const Choice& choice : choices) {
        QPushButton* button = box->addButton(choice.text, QMessageBox::AcceptRole);
        // Queued, so that the box is gone before the action opens another or closes the window.
        QObject::connect(button, &QPushButton::clicked, parent, choice.action,
                         Qt::QueuedConnection);
        if (box->defaultButton() == nullptr)
            box->setDefaultButton(button);
    }
    box->addButton(refusal.isEmpty() ? QObject::tr("Cancel") : refusal, QMessageBox::RejectRole);
    box->open();
}

void showError(QWidget* parent, const QString& message) {
    makeBox(parent, message)->open();
}

bool reportingFileErrors(QWidget* parent, const std::function<void()>& action) {
    try {
        action();
    } catch (const FileError& error) {
        showError(parent, error.what());
        return false;
    }
    return true;
}

void askForText(QWidget* parent, const QString& title, const QString& label, const QString& text,
                const std::function<void(const QString&)>& receiver) {
    auto* dialog = new QInputDialog(parent);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setWindowTitle(title);
    dialog->setLabelText("<p>" + label.toHtmlEscaped() + "</p>");
    dialog->setTextValue(text);
    QObject::connect(dialog, &QInputDialog::textValueSelected, parent, receiver,
                     Qt::QueuedConnection);
    dialog->open();
}

void askForFiles(QWidget* parent, const FileQuestion& question,
                 const std::function<void(const QStringList&)>& receiver) {
    QFileDialog* dialog = makeFileDialog(parent, question);
    dialog->setFileMode(QFileDialog::ExistingFiles);
    QObject::connect(dialog, &QFileDialog::filesSelected, parent, receiver, Qt::QueuedConnection);
    dialog->open();
}

void askWhereToSave(QWidget* parent, const FileQuestion& question,
                    const std::function<void(const QString&)>& receiver) {
    askWhereToSave(parent, question,
                   [receiver](const QString& path, qsizetype) { receiver(path); });
}

void askWhereToSave(QWidget* parent, const FileQuestion& question,
                    const std::function<void(const QString&, qsizetype)>& receiver) {
    QFileDialog* dialog = makeFileDialog(parent, question);
    dialog->setAcceptMode(QFileDialog::AcceptSave);
    const auto useEndingOf = [dialog](const QString& filter) {
        dialog->setDefaultSuffix(filter.section("*.", 1, 1).remove(')').trimmed());
    };
    useEndingOf(question.filters.front());
    QObject::connect(dialog, &QFileDialog::filterSelected, dialog, useEndingOf);
    QObject::connect(dialog, &QFileDialog::fileSelected, parent, [=](const QString& path) {
        const qsizetype filter =
            std::max<qsizetype>(question.filters.indexOf(dialog->selectedNameFilter()), 0);
        QMetaObject::invokeMethod(
            parent, [=] { receiver(path, filter); }, Qt::QueuedConnection);
    });
    dialog->open();
}

} // namespace gramwright
