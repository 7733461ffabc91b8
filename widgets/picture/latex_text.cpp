#include "widgets/picture/latex_text.h"

#include <QHash>

namespace gramwright {

QString latexText(const QString& text) {
    static const QHash<QChar, QString> commands{
        {'\\', "\\textbackslash{}"},   {'{', "\\textbraceleft{}"},
        {'}', "\\textbraceright{}"},   {'<', "\\textless{}"},
        {'>', "\\textgreater{}"},      {'|', "\\textbar{}"},
        {'~', "\\textasciitilde{}"},   {'^', "\\textasciicircum{}"},
        {'\'', "\\textquotesingle{}"}, {'-', "-{}"}, // Two would make a dash.
        {u'′', "\\ensuremath{'}"},     {u'≠', "\\ensuremath{\\neq}"},
    };
    QString result;
    for (const QChar letter : text) {
        if (const auto command = commands.constFind(letter); command != commands.cend())
            result += *command;
        else if (QStringView(u"&%$#_").contains(letter))
            result += QString('\\') + letter;
        else if (QStringView(u"[]()!").contains(letter))
            result += QString("\\symbol{%1}").arg(int{letter.unicode()});
        else
            result += letter.category() == QChar::Other_Control ? QChar(' ') : letter;
    }
    return result;
}

} // namespace gramwright
