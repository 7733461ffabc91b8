#pragma once

#include <QColor>
#include <QPalette>

#include <cstdint>

namespace gramwright {

/// What a colour is for. Layouts name inks, so that one layout can be painted in any theme.
enum class Ink : std::uint8_t {
    Paper,
    Text,
    Muted,
    Line,
    Border,
    Type,
    Feature,
    Tag,
    Term,
    Keyword,
    Macro,
    Relation,
    Variable,
    Error,
    Warning,
    Accent,
    Selection, ///< This one and the rest are washes, to lie behind text.
    Match,
    Change,
    Clash,
    Shade,
    ErrorWash,
    WarningWash,
};

enum class Theme : std::uint8_t {
    Light,
    Dark,
    Print, ///< Black and grey on white, for exports.
};

QColor color(Ink ink, Theme theme);

/// Light or Dark, whichever suits a widget with this palette.
Theme themeOf(const QPalette& palette);

QPalette paletteFor(Theme theme);

} // namespace gramwright
