#pragma once

#include "widgets/style/theme.h"

#include <QProxyStyle>

namespace gramwright {

/// Qt's Fusion style with flat bars, tabs and scroll bars, so that the eye goes to the grammar.
/// Unlike a style sheet, it follows the palette, which is all that a change of theme replaces.
class FlatStyle : public QProxyStyle {
public:
    FlatStyle();

    void drawPrimitive(PrimitiveElement element, const QStyleOption* option, QPainter* painter,
                       const QWidget* widget) const override;
    void drawControl(ControlElement element, const QStyleOption* option, QPainter* painter,
                     const QWidget* widget) const override;
    void drawComplexControl(ComplexControl control, const QStyleOptionComplex* option,
                            QPainter* painter, const QWidget* widget) const override;
    int pixelMetric(PixelMetric metric, const QStyleOption* option,
                    const QWidget* widget) const override;
    int styleHint(StyleHint hint, const QStyleOption* option, const QWidget* widget,
                  QStyleHintReturn* returnData) const override;
};

/// Restyles every window of the application.
void applyTheme(Theme theme);

} // namespace gramwright
