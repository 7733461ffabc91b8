#pragma once

#include "engine/text/encoding.h"

#include <QString>

#include <map>

namespace gramwright {

/// The bytes of a text in Latin letters as different editors save it, each under a name.
inline std::map<std::string, std::string> waysToSave(const std::string& text) {
    using namespace std::string_literals;
    using enum Encoding;
    using enum LineEnding;
    return {
        {"UTF-8", text},
        {"a mark", encode(text, {Utf8, Lf, true})},
        {"UTF-16LE", encode(text, {Utf16LittleEndian, CrLf, true})},
        {"UTF-16BE without a mark", encode(text, {Utf16BigEndian})},
        {"Latin-1", encode(text, {Windows1252})},
        {"a DOS code page", "% coding: cp850\r\n" + encode(text, {CodePage, CrLf, false, "CP850"})},
        {"CRLF", encode(text, {Utf8, CrLf})},
        {"CR", encode(text, {Utf8, Cr})},
        {"decomposed",
         QString::fromStdString(text).normalized(QString::NormalizationForm_D).toStdString()},
        {"no-break spaces", QString::fromStdString(text).replace(" ", "\u00A0").toStdString()},
        {"an end mark", text + "\x1A"},
        {"an end mark and padding", text + "\x1A\0\0\0\x1A"s}};
}

} // namespace gramwright
