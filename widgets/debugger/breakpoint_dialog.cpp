#include "widgets/debugger/breakpoint_dialog.h"

#include "widgets/controls/layouts.h"
#include "widgets/controls/wording.h"
#include "widgets/debugger/step_look.h"

#include <QCheckBox>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>
#include <QSpinBox>

namespace gramwright {
namespace {

constexpr int lastGap = 999;
constexpr int lastHit = 999'999'999;

QSpinBox* makeNumberField(const char* name, int least, int most, int value) {
    auto* field = new QSpinBox;
    field->setObjectName(name);
    field->setRange(least, most);
    field->setValue(value);
    return field;
}

QHBoxLayout* makeRow(const QList<QWidget*>& controls) {
    auto* row = new QHBoxLayout;
    for (QWidget* control : controls)
        row->addWidget(control);
    row->addStretch();
    return row;
}

} // namespace

QString conditionText(const Breakpoint& breakpoint) {
    QStringList parts;
    if (breakpoint.ports != Breakpoint().ports) {
        for (const Port port : breakpoint.ports)
            parts << portText(port).toLower();
    }
    if (const auto& span = breakpoint.span)
        parts << BreakpointDialog::tr("over %1–%2").arg(span->first).arg(span->second);
    if (!breakpoint.description.empty())
        parts << QString::fromStdString(breakpoint.description);
    if (breakpoint.count > 1)
        parts << BreakpointDialog::tr("from hit %1").arg(breakpoint.count);
    if (breakpoint.hitsEveryStep)
        parts << BreakpointDialog::tr("every step");
    return parts.join(", ");
}

BreakpointDialog::BreakpointDialog(Breakpoint breakpoint, QWidget* parent)
    : QDialog(parent),
      m_original(std::move(breakpoint)),
      m_hasSpan(new QCheckBox(tr("Only while rules are tried on an edge from"))),
      m_from(makeNumberField("from", 0, lastGap, m_original.span ? m_original.span->first : 0)),
      m_to(makeNumberField("to", 0, lastGap, m_original.span ? m_original.span->second : 1)),
      m_description(makeSearchField("description", tr("Any structure"))),
      m_count(makeNumberField("count", 1, lastHit, static_cast<int>(m_original.count))),
      m_everyStep(new QCheckBox(tr("Stop at every step on the line, not only the first"))) {
    setWindowTitle(
        tr("Breakpoint at %1").arg(placeText({.file = m_original.file, .line = m_original.line})));
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    QList<QWidget*> ports;
    for (std::size_t index = 0; index < portNames.size(); ++index) {
        const auto port = static_cast<Port>(index);
        QCheckBox* box = m_ports[port] = new QCheckBox(portText(port));
        box->setChecked(m_original.ports.contains(port));
        ports << box;
        connect(box, &QCheckBox::toggled, this, [this, buttons] {
            buttons->button(QDialogButtonBox::Ok)->setEnabled(!this->breakpoint().ports.empty());
        });
    }
    m_hasSpan->setChecked(m_original.span.has_value());
    m_to->setMinimum(m_from->value());
    for (QSpinBox* gap : {m_from, m_to}) {
        gap->setEnabled(m_hasSpan->isChecked());
        gap->setToolTip(tr("A gap between words, as the chart numbers them"));
        connect(m_hasSpan, &QCheckBox::toggled, gap, &QWidget::setEnabled);
    }
    m_description->setText(QString::fromStdString(m_original.description));
    m_description->setToolTip(tr("It must subsume the current structure, or an argument"));
    m_everyStep->setChecked(m_original.hitsEveryStep);

    auto* form = new QFormLayout(this);
    form->addRow(tr("Ports"), makeRow(ports));
    form->addRow(tr("Span"), makeRow({m_hasSpan, m_from, new QLabel(tr("to")), m_to}));
    form->addRow(tr("&Description"), m_description);
    form->addRow(tr("Count"), makeRow({new QLabel(tr("Stop from hit number")), m_count}));
    form->addRow(QString(), m_everyStep);
    form->addRow(buttons);
    connect(m_from, &QSpinBox::valueChanged, m_to, &QSpinBox::setMinimum);
    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
}

Breakpoint BreakpointDialog::breakpoint() const {
    Breakpoint edited{.file = m_original.file,
                      .line = m_original.line,
                      .description = m_description->text().trimmed().toStdString(),
                      .count = static_cast<std::uint32_t>(m_count->value()),
                      .hitsEveryStep = m_everyStep->isChecked()};
    edited.ports.clear();
    for (const auto& [port, box] : m_ports) {
        if (box->isChecked())
            edited.ports.insert(port);
    }
    if (m_hasSpan->isChecked())
        edited.span = {m_from->value(), m_to->value()};
    return edited;
}

} // namespace gramwright
