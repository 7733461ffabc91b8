#pragma once

#include "engine/values/step.h"

#include <QDialog>

#include <map>

class QCheckBox;
class QLineEdit;
class QSpinBox;

namespace gramwright {

/// As in "fail, over 0–2, from hit 3". Empty for a breakpoint without conditions.
QString conditionText(const Breakpoint& breakpoint);

/// Edits the conditions of a breakpoint.
class BreakpointDialog : public QDialog {
    Q_OBJECT

public:
    BreakpointDialog(Breakpoint breakpoint, QWidget* parent);

    Breakpoint breakpoint() const;

private:
    Breakpoint m_original;
    std::map<Port, QCheckBox*> m_ports;
    QCheckBox* m_hasSpan;
    QSpinBox* m_from;
    QSpinBox* m_to;
    QLineEdit* m_description;
    QSpinBox* m_count;
    QCheckBox* m_everyStep;
};

} // namespace gramwright
