#include "app/ide/results/step_page.h"

#include "app/ide/results/matrix_page.h"
#include "widgets/controls/captioned.h"
#include "widgets/controls/layouts.h"
#include "widgets/controls/place_card.h"
#include "widgets/controls/wording.h"
#include "widgets/debugger/step_card.h"
#include "widgets/style/fonts.h"

#include <QPlainTextEdit>
#include <QSplitter>

namespace gramwright {

StepPage::StepPage(const DebugSession& session, const Selection& selection,
                   MatrixSettings& settings)
    : m_session(session),
      m_selection(selection),
      m_card(new PlaceCard),
      m_note(new QPlainTextEdit),
      m_matrix(settings.makeView("stepMatrix")),
      m_variables(settings.makeView("variables")),
      m_matrixPart(new Captioned(m_matrix)),
      m_variablePart(new Captioned(m_variables)) {
    m_card->setObjectName("step");
    m_card->setAccessibleName(tr("Step"));
    m_matrix->setPlaceholder(tr("There is no structure at this point."));
    m_note->setObjectName("stepNote");
    m_note->setReadOnly(true);
    m_note->setFrameShape(QFrame::NoFrame);
    m_note->setLineWrapMode(QPlainTextEdit::NoWrap);
    m_note->setFont(codeFont());
    m_note->document()->setDocumentMargin(8);
    m_variablePart->setCaption(tr("Variables and pending constraints"));
    setFocusProxy(m_matrix);
    // Nested, so that the card keeps its height as the parts under it come and go.
    QSplitter* parts =
        makeSplitter(Qt::Vertical, {{m_note, 10}, {m_matrixPart, 10}, {m_variablePart, 7}});
    stackIn(this, {makeSplitter(Qt::Vertical, {{m_card, 1}, {parts, 4}})});
    m_note->hide();

    connect(m_card, &PlaceCard::locationChosen, this, &StepPage::locationChosen);
    connect(&session, &DebugSession::stopped, this, &StepPage::showStop);
    connect(&selection, &Selection::changed, this, &StepPage::showSelection);
}

void StepPage::showStop() {
    const std::shared_ptr<const DebugStop>& stop = m_session.lastStop();
    std::shared_ptr<const Structure> variables;
    if (!stop) {
        m_card->setContent({});
    } else if (!stop->step) {
        showEnd(*stop);
    } else {
        showStep(*m_card, *stop->step);
        if (const Structure& all = stop->step->variables;
            !all.roots.empty() || !all.residue.empty())
            variables = {stop, &all};
    }
    m_variables->setStructure(variables);
    m_variablePart->setVisible(variables != nullptr);
    const QString note = stop && stop->step ? QString::fromStdString(stop->step->note) : QString();
    m_note->setPlainText(note.trimmed());
    m_note->setVisible(!note.isEmpty());
    showSelection();
}

void StepPage::showEnd(const DebugStop& stop) {
    const Answer answer = stop.answer.value_or(Answer());
    const bool isParse = m_session.request().command == Command::Parse;
    const QString one = isParse ? tr("reading") : tr("result");
    const QString many = isParse ? tr("readings") : tr("results");
    QStringList lines{answer.failure
                          ? asSentence(answer.failure->message)
                          : tr("The run has ended with %1 %2.")
                                .arg(answer.count.c_str(), answer.count == "1" ? one : many)};
    for (const Result& result : stop.results) {
        if (!result.words.empty())
            lines << spanText(result.words, 0, static_cast<int>(result.words.size()));
    }
    if (stop.portsSeen > 0)
        lines << tr("You can still go back to any step.");
    m_card->setContent([lines](PlaceCard&) {
        return "<p>" + lines.join('\n').toHtmlEscaped().replace('\n', "</p><p>") + "</p>";
    });
}

void StepPage::showSelection() {
    const SelectedItem none;
    const SelectedItem& current = m_session.isActive() ? m_selection.current() : none;
    showSelected(*m_matrix, current, none);
    m_matrixPart->setVisible(current.structure || m_note->isHidden());
    m_matrixPart->setCaption(current.before
                                 ? tr("%1, with what the step changed marked").arg(current.title)
                                 : current.title);
}

} // namespace gramwright
