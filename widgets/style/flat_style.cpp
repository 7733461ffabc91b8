#include "widgets/style/flat_style.h"

#include "widgets/style/icons.h"

#include <QApplication>
#include <QPainter>
#include <QStyleOption>
#include <QToolTip>

namespace gramwright {
namespace {

QColor inkFor(const QStyleOption& option, Ink ink) {
    return color(ink, themeOf(option.palette));
}

void fillRounded(QPainter& painter, const QRectF& area, const QColor& fill) {
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(Qt::NoPen);
    painter.setBrush(fill);
    painter.drawRoundedRect(area, 3, 3);
    painter.restore();
}

void outline(QPainter& painter, const QRect& area, const QColor& ink) {
    painter.save();
    painter.setPen(ink);
    painter.setBrush(Qt::NoBrush);
    painter.drawRect(area.adjusted(0, 0, -1, -1));
    painter.restore();
}

QRect bottomEdge(const QRect& area, int thickness = 1) {
    return {area.left(), area.bottom() + 1 - thickness, area.width(), thickness};
}

void drawTab(const QStyleOption& option, QPainter& painter) {
    if (option.state.testFlag(QStyle::State_Selected)) {
        painter.fillRect(option.rect, option.palette.base());
        painter.fillRect(bottomEdge(option.rect, 2), inkFor(option, Ink::Accent));
    } else if (option.state.testFlag(QStyle::State_MouseOver)) {
        painter.fillRect(option.rect, option.palette.alternateBase());
    }
}

void drawToolButton(const QStyleOption& option, QPainter& painter) {
    if (option.state.testAnyFlags(QStyle::State_On | QStyle::State_Sunken))
        fillRounded(painter, option.rect, option.palette.highlight().color());
    else if (option.state.testFlags(QStyle::State_MouseOver | QStyle::State_Enabled))
        fillRounded(painter, option.rect, inkFor(option, Ink::Border));
}

} // namespace

FlatStyle::FlatStyle() : QProxyStyle("Fusion") {}

void FlatStyle::drawPrimitive(PrimitiveElement element, const QStyleOption* option,
                              QPainter* painter, const QWidget* widget) const {
    switch (element) {
    case PE_FrameTabBarBase:
    case PE_FrameStatusBarItem:
        return;
    case PE_PanelStatusBar:
        return painter->fillRect(QRect(option->rect.topLeft(), QSize(option->rect.width(), 1)),
                                 inkFor(*option, Ink::Border));
    case PE_IndicatorDockWidgetResizeHandle:
        return painter->fillRect(option->rect, inkFor(*option, Ink::Border));
    case PE_IndicatorCheckBox: // Fusion's outline vanishes on a dark ground.
        QProxyStyle::drawPrimitive(element, option, painter, widget);
        return outline(*painter, option->rect, inkFor(*option, Ink::Muted));
    case PE_PanelScrollAreaCorner:
        return painter->fillRect(option->rect, option->palette.base());
    case PE_PanelButtonTool:
        return drawToolButton(*option, *painter);
    case PE_IndicatorTabClose:
        if (option->state.testFlag(State_Raised))
            fillRounded(*painter, option->rect, inkFor(*option, Ink::Border));
        return themedIcon("close").paint(painter, option->rect);
    default:
        return QProxyStyle::drawPrimitive(element, option, painter, widget);
    }
}

void FlatStyle::drawControl(ControlElement element, const QStyleOption* option, QPainter* painter,
                            const QWidget* widget) const {
    switch (element) {
    case CE_ToolBar:
        painter->fillRect(option->rect, option->palette.window());
        return painter->fillRect(bottomEdge(option->rect), inkFor(*option, Ink::Border));
    case CE_HeaderSection:
    case CE_HeaderEmptyArea:
        painter->fillRect(option->rect, option->palette.base());
        return painter->fillRect(bottomEdge(option->rect), inkFor(*option, Ink::Border));
    case CE_Splitter:
        return painter->fillRect(option->rect, inkFor(*option, Ink::Border));
    case CE_TabBarTabShape:
        return drawTab(*option, *painter);
    default:
        return QProxyStyle::drawControl(element, option, painter, widget);
    }
}

void FlatStyle::drawComplexControl(ComplexControl control, const QStyleOptionComplex* option,
                                   QPainter* painter, const QWidget* widget) const {
    if (control != CC_ScrollBar)
        return QProxyStyle::drawComplexControl(control, option, painter, widget);

    painter->fillRect(option->rect, option->palette.base());
    QColor thumb = inkFor(*option, Ink::Muted);
    thumb.setAlpha(option->state.testAnyFlags(State_MouseOver | State_Sunken) ? 190 : 100);
    const QRect slider = subControlRect(control, option, SC_ScrollBarSlider, widget);
    fillRounded(*painter, slider.adjusted(3, 3, -3, -3), thumb);
}

int FlatStyle::pixelMetric(PixelMetric metric, const QStyleOption* option,
                           const QWidget* widget) const {
    switch (metric) {
    case PM_DockWidgetSeparatorExtent:
    case PM_SplitterWidth:
        return 1; // Qt widens what the mouse can grab.
    case PM_ScrollBarExtent:
        return 12;
    case PM_TabCloseIndicatorWidth:
    case PM_TabCloseIndicatorHeight:
        return 16;
    case PM_ToolBarItemSpacing:
        return 4;
    default:
        return QProxyStyle::pixelMetric(metric, option, widget);
    }
}

int FlatStyle::styleHint(StyleHint hint, const QStyleOption* option, const QWidget* widget,
                         QStyleHintReturn* returnData) const {
    switch (hint) {
    case SH_DialogButtonBox_ButtonsHaveIcons:
    case SH_EtchDisabledText:
    case SH_ComboBox_Popup:
        return 0;
    default:
        return QProxyStyle::styleHint(hint, option, widget, returnData);
    }
}

void applyTheme(Theme theme) {
    if (dynamic_cast<FlatStyle*>(QApplication::style()) == nullptr)
        QApplication::setStyle(new FlatStyle);
    QApplication::setPalette(paletteFor(theme));
    QToolTip::setPalette(paletteFor(theme));
}

} // namespace gramwright
