#include "widgets/style/theme.h"

namespace gramwright {
namespace {

QColor printed(Ink ink) {
    switch (ink) {
    case Ink::Paper:
        return Qt::white;
    case Ink::Muted:
        return {0x555555};
    case Ink::Border:
        return {0xaaaaaa};
    case Ink::Selection:
        return {0xe0e0e0};
    default:
        return ink > Ink::Selection ? Qt::white : Qt::black;
    }
}

} // namespace

QColor color(Ink ink, Theme theme) {
    if (theme == Theme::Print)
        return printed(ink);

    const auto pick = [theme](QRgb light, QRgb dark) {
        return QColor(theme == Theme::Dark ? dark : light);
    };
    switch (ink) {
    case Ink::Paper:
        return pick(0xffffff, 0x1d2025);
    case Ink::Text:
        return pick(0x1f2328, 0xdde1e6);
    case Ink::Muted:
        return pick(0x69717c, 0x939ca8);
    case Ink::Line:
        return pick(0x3d444d, 0xaab2bd);
    case Ink::Border:
        return pick(0xd3d8df, 0x3f454f);
    case Ink::Type:
        return pick(0x1a56a8, 0x82b7f5);
    case Ink::Feature:
        return pick(0x0b6b63, 0x63cdbf);
    case Ink::Tag:
    case Ink::Variable:
        return pick(0xa34a08, 0xf0ab6b);
    case Ink::Term:
        return pick(0x2b7029, 0x9bd08a);
    case Ink::Keyword:
        return pick(0x7a2fb0, 0xcda1f2);
    case Ink::Macro:
        return pick(0xad2466, 0xf291bd);
    case Ink::Relation:
        return pick(0x725c00, 0xdccb7d);
    case Ink::Error:
        return pick(0xcf222e, 0xff7b72);
    case Ink::Warning:
        return pick(0xb97a00, 0xe8b339);
    case Ink::Accent:
        return pick(0x2566c4, 0x5b9bef);
    case Ink::Selection:
        return pick(0xd6e6fb, 0x2b4467);
    case Ink::Match:
        return pick(0xffe9a3, 0x5e4c17);
    case Ink::Change:
        return pick(0xf1dcfa, 0x523566);
    case Ink::Clash:
        return pick(0xffc9c4, 0x7a2e2e);
    case Ink::Shade:
        return pick(0xf3f5f8, 0x272b32);
    case Ink::ErrorWash:
        return pick(0xfdeceb, 0x45272a);
    case Ink::WarningWash:
        return pick(0xfff6da, 0x3e3620);
    }
    return {};
}

Theme themeOf(const QPalette& palette) {
    return palette.color(QPalette::Base).lightnessF() < 0.5F ? Theme::Dark : Theme::Light;
}

QPalette paletteFor(Theme theme) {
    const bool dark = theme == Theme::Dark;
    QPalette palette(QColor(dark ? 0x353a43 : 0xf5f6f8), QColor(dark ? 0x2a2e35 : 0xeef0f3));
    for (const auto role : {QPalette::WindowText, QPalette::Text, QPalette::ButtonText,
                            QPalette::ToolTipText, QPalette::HighlightedText}) {
        palette.setColor(role, color(Ink::Text, theme));
        palette.setColor(QPalette::Disabled, role, QColor(dark ? 0x6c747f : 0xa2a9b2));
    }
    palette.setColor(QPalette::Base, color(Ink::Paper, theme));
    palette.setColor(QPalette::AlternateBase, color(Ink::Shade, theme));
    palette.setColor(QPalette::ToolTipBase, color(Ink::Shade, theme));
    palette.setColor(QPalette::PlaceholderText, color(Ink::Muted, theme));
    palette.setColor(QPalette::Highlight, QColor(dark ? 0x35588a : 0xb9d5fa));
    palette.setColor(QPalette::Link, color(Ink::Accent, theme));
    return palette;
}

} // namespace gramwright
