#include "widgets/controls/wording.h"

#include <QFileInfo>
#include <QLocale>
#include <QStringList>

#include <algorithm>

namespace gramwright {

QString counted(std::uint64_t count, const QString& singular, const QString& plural) {
    return QLocale(QLocale::English).toString(qulonglong{count}) + ' ' +
           (count == 1 ? singular : plural);
}

QString durationText(double seconds) {
    const double milliseconds = seconds * 1000;
    if (seconds >= 1)
        return QString::number(seconds, 'f', 1) + " s";
    if (milliseconds < 0.1)
        return QString::number(milliseconds * 1000, 'f', 0) + " µs";
    return QString::number(milliseconds, 'f', milliseconds < 10 ? 1 : 0) + " ms";
}

QString placeText(const Location& location) {
    const QString file = QFileInfo(QString::fromStdString(location.file)).fileName();
    return location.line == 0 ? file : file + ':' + QString::number(location.line);
}

QString spanText(const std::vector<std::string>& words, int from, int to) {
    QStringList covered;
    for (int word = from; word < std::min(to, static_cast<int>(words.size())); ++word)
        covered << QString::fromStdString(words[static_cast<std::size_t>(word)]);
    return covered.join(' ');
}

QString featurePathText(const std::vector<std::string>& features) {
    QStringList steps;
    std::ranges::transform(features, std::back_inserter(steps), &QString::fromStdString);
    return steps.join(':');
}

QString asSentence(const std::string& message) {
    const QString text = QString::fromStdString(message);
    const bool isClosed = text.endsWith('?') || text.endsWith('.');
    return text.left(1).toUpper() + text.mid(1) + (isClosed ? "" : ".");
}

QString plainToolTip(const QString& text) {
    return text.isEmpty() ? text : "<p style='white-space:pre'>" + text.toHtmlEscaped() + "</p>";
}

} // namespace gramwright
