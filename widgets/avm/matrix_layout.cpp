#include "widgets/avm/matrix_layout.h"

#include "widgets/picture/boxes.h"

#include <algorithm>
#include <utility>

namespace gramwright {
namespace {

using Kind = Boxes::Kind;
using NodeId = Structure::NodeId;
using Shape = MatrixOutline::Shape;

constexpr double rowGap = 2;
constexpr double nameGap = 9;
constexpr double wordGap = 4;
constexpr double sectionGap = 10;

class MatrixSetter {
public:
    explicit MatrixSetter(const MatrixOutline& outline)
        : m_outline(outline), m_structure(outline.structure()) {}

    MatrixLayout run() {
        addRoots();
        addResidue();
        std::ranges::reverse(m_waiting);
        while (!m_waiting.empty()) {
            const Waiting next = m_waiting.back();
            m_waiting.pop_back();
            const auto before = std::ssize(m_waiting);
            addItem(next);
            std::reverse(m_waiting.begin() + before, m_waiting.end());
        }

        m_layout.picture = m_boxes.typeset();
        const auto rect = [this](std::optional<Boxes::Id> box) {
            return box ? m_boxes.rect(*box) : QRectF();
        };
        for (std::size_t index = 0; index < m_itemBoxes.size(); ++index) {
            MatrixLayout::Item& item = m_layout.items[index];
            item.name = rect(m_itemBoxes[index].name);
            item.tag = rect(m_itemBoxes[index].tag);
            item.value = rect(m_itemBoxes[index].value);
            item.label = rect(m_itemBoxes[index].label);
        }
        return std::move(m_layout);
    }

private:
    struct ItemBoxes {
        std::optional<Boxes::Id> name;
        std::optional<Boxes::Id> tag;
        std::optional<Boxes::Id> value;
        std::optional<Boxes::Id> label;
    };

    /// A use whose row has been made but not yet filled.
    struct Waiting {
        Use use;
        Boxes::Id row = 0;
        std::optional<Boxes::Id> name;
        std::optional<std::size_t> parent;
    };

    void addUse(Use use, Boxes::Id within, double gap, std::optional<Boxes::Id> name = {}) {
        m_waiting.push_back({use, m_boxes.add(within, Kind::Row, gap), name, m_current});
    }

    Boxes::Id addRoman(Boxes::Id within, const QString& text, double gap = 0) {
        return m_boxes.addText(within, text, Face::Roman, Ink::Text, gap);
    }

    void addRoots() {
        if (m_structure.roots.empty())
            addRoman(Boxes::page, "true");
        for (std::size_t root = 0; root < m_structure.roots.size(); ++root) {
            const Use use{.arc = root};
            const Boxes::Id row = m_boxes.add(Boxes::page, Kind::Row, sectionGap);
            std::optional<Boxes::Id> name;
            if (const QString variable = m_outline.name(use); !variable.isEmpty()) {
                name = m_boxes.addText(row, variable, Face::Roman, Ink::Variable);
                addRoman(row, "=", wordGap);
            }
            addUse(use, row, wordGap, name);
        }
    }

    void addResidue() {
        if (!m_structure.residue.empty())
            m_boxes.addText(Boxes::page, "where", Face::Italic, Ink::Muted, sectionGap);
        std::size_t top = m_structure.roots.size();
        for (const Structure::Pending& pending : m_structure.residue) {
            // Each argument keeps the sign after it on its line.
            const QStringList signs = signsOf(pending);
            const Boxes::Id lines = m_boxes.add(Boxes::page, Kind::Paragraph, wordGap);
            Boxes::Id row = m_boxes.add(lines, Kind::Row);
            addSign(row, signs.front());
            for (qsizetype index = 1; index < signs.size(); ++index) {
                const double gap = signs[index - 1].endsWith(' ') ? wordGap : 1;
                if (index > 1)
                    row = m_boxes.add(lines, Kind::Row, gap);
                addUse({.arc = top++}, row, gap);
                addSign(row, signs[index]);
            }
        }
    }

    void addSign(Boxes::Id row, const QString& sign) {
        if (!sign.isEmpty())
            addRoman(row, sign.trimmed(), sign.startsWith(' ') ? wordGap : 1);
    }

    void addItem(const Waiting& waiting) {
        const NodeId id = m_outline.target(waiting.use);
        const bool isHome = m_outline.isHome(waiting.use);
        const std::vector<Use> parts = isHome ? m_outline.parts(id) : std::vector<Use>();

        m_current = m_layout.items.size();
        m_layout.items.push_back(
            {.use = waiting.use, .node = id, .parent = waiting.parent, .foldable = !parts.empty()});
        ItemBoxes& boxes = m_itemBoxes.emplace_back(ItemBoxes{.name = waiting.name});

        if (m_outline.tag(id) != 0) {
            const Boxes::Id frame = m_boxes.add(waiting.row, Kind::Frame, 0, Ink::Tag);
            m_boxes.addText(frame, QString::number(m_outline.tag(id)), Face::Small, Ink::Tag);
            boxes.tag = frame;
            if (!isHome)
                return;
        }

        const Shape shape = m_outline.shape(id);
        if (shape == Shape::Text)
            boxes.value = boxes.label = addTerm(waiting.row, id);
        else if (shape == Shape::OpenTerm)
            addOpenTerm(waiting, parts, boxes);
        else if (shape == Shape::List)
            boxes.value = addList(waiting.row, id, !parts.empty());
        else if (parts.empty() && !m_structure[id].label.empty())
            boxes.value = boxes.label = addType(waiting.row, id);
        else
            addMatrix(waiting.row, id, parts, boxes);
    }

    Boxes::Id addType(Boxes::Id within, NodeId node) {
        return m_boxes.addText(within, m_outline.label(node), Face::Italic, Ink::Type, wordGap);
    }

    Boxes::Id addEllipsis(Boxes::Id within) {
        return m_boxes.addText(within, "…", Face::Roman, Ink::Muted, wordGap);
    }

    /// A long term is cut after commas, so that it can be broken into lines.
    Boxes::Id addTerm(Boxes::Id row, NodeId node) {
        constexpr qsizetype shortestPiece = 14;
        const QString text = m_outline.label(node);
        const Boxes::Id paragraph = m_boxes.add(row, Kind::Paragraph, wordGap);
        for (qsizetype begin = 0; begin < text.size();) {
            const qsizetype comma = text.indexOf(',', begin + shortestPiece);
            const qsizetype end = comma < 0 ? text.size() : comma + 1;
            m_boxes.addText(paragraph, text.sliced(begin, end - begin), Face::Roman, Ink::Term);
            begin = end;
        }
        return paragraph;
    }

    void addOpenTerm(const Waiting& term, const std::vector<Use>& arguments, ItemBoxes& boxes) {
        const TermSigns signs = m_outline.signs(term.use);
        const auto addTermSign = [this](Boxes::Id within, const QString& sign, double gap) {
            return m_boxes.addText(within, sign, Face::Roman, Ink::Term, gap);
        };
        const Boxes::Id row = m_boxes.add(term.row, Kind::Row, wordGap);
        boxes.value = row;
        if (!signs.before.isEmpty())
            boxes.label = addTermSign(row, signs.before, 0);
        if (m_outline.isFolded(m_outline.target(term.use))) {
            addEllipsis(row);
        } else {
            for (const Use argument : arguments) {
                addUse(argument, row, argument == arguments.front() ? 1 : wordGap);
                if (argument != arguments.back())
                    addTermSign(row, signs.between, signs.between == "," ? 1 : wordGap);
            }
        }
        if (!signs.after.isEmpty())
            addTermSign(row, signs.after, 1);
    }

    Boxes::Id addList(Boxes::Id row, NodeId node, bool hasElements) {
        const Boxes::Id brackets = m_boxes.add(row, Kind::AngleBrackets, wordGap);
        if (!hasElements)
            return brackets;
        if (m_outline.isFolded(node)) {
            addEllipsis(brackets);
            return brackets;
        }

        const MatrixOutline::List list = m_outline.list(node);
        for (const Use element : list.elements) {
            const Boxes::Id piece = m_boxes.add(brackets, Kind::Row, wordGap);
            addUse(element, piece, 0);
            if (element != list.elements.back())
                addRoman(piece, ",", 1);
        }
        if (list.rest) {
            const Boxes::Id piece = m_boxes.add(brackets, Kind::Row, wordGap);
            addRoman(piece, "|");
            addUse(*list.rest, piece, wordGap);
        }
        return brackets;
    }

    void addMatrix(Boxes::Id row, NodeId node, const std::vector<Use>& features, ItemBoxes& boxes) {
        const Boxes::Id brackets = m_boxes.add(row, Kind::SquareBrackets, wordGap);
        const bool showsType = m_outline.showsType(node);
        boxes.value = brackets;
        if (features.empty()) {
            addRoman(brackets, " "); // Keeps the brackets one line high.
            return;
        }
        if (m_outline.isFolded(node)) {
            const Boxes::Id line = m_boxes.add(brackets, Kind::Row);
            if (showsType)
                boxes.label = addType(line, node);
            addEllipsis(line);
            return;
        }

        if (showsType)
            boxes.label = addType(brackets, node);
        const auto nameOf = [this](Use feature) { return capitals(m_outline.name(feature)); };
        double widest = 0;
        for (const Use feature : features)
            widest = std::max(widest, m_boxes.textWidth(nameOf(feature), Face::SmallCapitals));
        for (const Use feature : features) {
            const QString text = nameOf(feature);
            const Boxes::Id line = m_boxes.add(brackets, Kind::Row, rowGap);
            const Boxes::Id name = m_boxes.addText(line, text, Face::SmallCapitals, Ink::Text);
            const double gap = widest - m_boxes.textWidth(text, Face::SmallCapitals) + nameGap;
            addUse(feature, line, gap, name);
        }
    }

    const MatrixOutline& m_outline;
    const Structure& m_structure;
    Boxes m_boxes;
    MatrixLayout m_layout;
    std::vector<ItemBoxes> m_itemBoxes;
    std::vector<Waiting> m_waiting;
    std::optional<std::size_t> m_current; ///< The item whose parts are being added.
};

} // namespace

QRectF MatrixLayout::Item::handle() const {
    for (const QRectF& part : {name, tag, label}) {
        if (!part.isEmpty())
            return part;
    }
    return value;
}

std::optional<std::size_t> MatrixLayout::itemAt(QPointF point) const {
    for (std::size_t index = items.size(); index-- > 0;) {
        const Item& item = items[index];
        if (item.name.contains(point) || item.tag.contains(point) || item.value.contains(point))
            return index;
    }
    return std::nullopt;
}

std::optional<std::size_t> MatrixLayout::itemFor(Use use) const {
    const auto found = std::ranges::find(items, use, &Item::use);
    if (found == items.end())
        return std::nullopt;
    return static_cast<std::size_t>(found - items.begin());
}

MatrixLayout layOut(const MatrixOutline& outline) {
    return MatrixSetter(outline).run();
}

} // namespace gramwright
