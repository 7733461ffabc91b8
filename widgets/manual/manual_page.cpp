#include "widgets/manual/manual_page.h"

#include "widgets/style/fonts.h"
#include "widgets/style/theme.h"

#include <QDesktopServices>
#include <QEvent>
#include <QFileInfo>
#include <QRegularExpression>
#include <QTextBlock>
#include <QTextTable>

namespace gramwright {
namespace {

constexpr int widestPicture = 720;

/// The pages also link to source files, which the program does not carry.
bool leadsNowhere(const QUrl& target) {
    return target.scheme() == "qrc" && !QFileInfo(':' + target.path()).isFile();
}

/// The name by which a link finds a heading, as on GitHub: "Exit status" is `exit-status`.
QString anchorFor(const QString& heading) {
    static const QRegularExpression signs(R"([^\w\- ])",
                                          QRegularExpression::UseUnicodePropertiesOption);
    return heading.trimmed().toLower().remove(signs).replace(' ', '-');
}

} // namespace

ManualPage::ManualPage(QWidget* parent) : QTextBrowser(parent) {
    setAccessibleName(tr("Manual"));
    setFrameShape(QFrame::NoFrame);
    setOpenLinks(false);
    document()->setDocumentMargin(20);
    connect(this, &QTextBrowser::anchorClicked, this, &ManualPage::follow);
    connect(this, &QTextBrowser::sourceChanged, this, &ManualPage::arriveAt);
}

void ManualPage::follow(const QUrl& link) {
    const QUrl target = m_address.resolved(link);
    if (target.scheme() != "qrc")
        QDesktopServices::openUrl(target);
    else if (target.path().endsWith(".md"))
        setSource(target);
}

QVariant ManualPage::loadResource(int type, const QUrl& name) {
    QVariant resource = QTextBrowser::loadResource(type, name);
    if (type != QTextDocument::ImageResource)
        return resource;
    QImage picture = QImage::fromData(resource.toByteArray());
    if (picture.width() > widestPicture) {
        const double ratio = devicePixelRatio();
        picture = picture.scaledToWidth(qRound(widestPicture * ratio), Qt::SmoothTransformation);
        picture.setDevicePixelRatio(ratio);
    }
    return picture;
}

void ManualPage::arriveAt(const QUrl& address) {
    m_address = address;
    typeset();
    if (address.hasFragment())
        scrollToAnchor(address.fragment());
}

void ManualPage::changeEvent(QEvent* event) {
    QTextBrowser::changeEvent(event);
    if (event->type() == QEvent::PaletteChange)
        typeset();
}

/// Qt's reader of Markdown leaves headings without anchors, and everything without room.
void ManualPage::typeset() {
    QTextCursor edit(document());
    edit.beginEditBlock();
    for (QTextBlock block = document()->begin(); block.isValid(); block = block.next())
        typesetBlock(block);
    typesetTables();
    edit.endEditBlock();
}

void ManualPage::typesetBlock(const QTextBlock& block) {
    const Theme theme = themeOf(palette());
    QTextCursor cursor(block);
    QTextBlockFormat format = block.blockFormat();
    const bool isCode = format.hasProperty(QTextFormat::BlockCodeLanguage);
    if (isCode) {
        format.setBackground(color(Ink::Shade, theme));
        format.setNonBreakableLines(false);
    }
    if (format.headingLevel() > 0) {
        format.setTopMargin(format.headingLevel() > 1 ? 18 : 0);
        format.setBottomMargin(6);
    }
    if (format != block.blockFormat())
        cursor.setBlockFormat(format);

    for (QTextLayout::FormatRange range : block.textFormats()) {
        const QTextCharFormat original = range.format;
        if (format.headingLevel() > 0) {
            range.format.setAnchor(true);
            range.format.setAnchorNames({anchorFor(block.text())});
        }
        if (isCode || range.format.fontFixedPitch())
            range.format.setFontFamilies({codeFont().family()});
        if (const QUrl link(range.format.anchorHref()); !link.isEmpty()) {
            const QUrl target = m_address.resolved(link);
            const bool isLive = !leadsNowhere(target) && !target.path().endsWith(".png");
            range.format.setAnchor(isLive);
            range.format.setFontUnderline(false);
            range.format.setForeground(color(isLive ? Ink::Accent : Ink::Text, theme));
        }
        if (range.format == original)
            continue;
        cursor.setPosition(block.position() + range.start);
        cursor.setPosition(block.position() + range.start + range.length, QTextCursor::KeepAnchor);
        cursor.setCharFormat(range.format);
    }
}

void ManualPage::typesetTables() {
    for (QTextFrame* frame : document()->rootFrame()->childFrames()) {
        auto* table = qobject_cast<QTextTable*>(frame);
        if (table == nullptr)
            continue;
        QTextTableFormat format = table->format();
        format.setBorderCollapse(true);
        format.setBorder(1);
        format.setBorderStyle(QTextFrameFormat::BorderStyle_Solid);
        format.setBorderBrush(color(Ink::Border, themeOf(palette())));
        format.setCellSpacing(0);
        format.setCellPadding(5);
        format.setTopMargin(6);
        format.setBottomMargin(10);
        table->setFormat(format);
    }
}

} // namespace gramwright
