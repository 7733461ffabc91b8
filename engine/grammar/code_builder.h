#pragma once

#include "engine/machine/code.h"
#include "engine/signature/signature.h"

#include <functional>

namespace gramwright {

/// Collects the instructions of one clause, and uses what earlier ones have established to leave
/// out later ones: a type is not added twice, a feature is fetched once, and all the types and
/// features of one node go into one Open.
class CodeBuilder {
public:
    static constexpr Slot noSlot = ~Slot{0};
    using Label = std::uint32_t; ///< The place of an instruction.

    /// `canHoist` says of a type whether adding it early could go unnoticed.
    using HoistTest = std::function<bool(TypeId)>;

    CodeBuilder(const Signature& signature, std::uint32_t arity, HoistTest canHoist);

    Slot newSlot(TypeId knownType = rootType);

    Label emit(const Instruction& instruction);
    void addOperand(Label instruction, const Operand& operand);
    /// Makes a Try or Jump lead to the next instruction emitted.
    void land(Label jump);

    void addType(Slot node, TypeId type, Span span);
    /// Adds the type that introduces the feature.
    void addFeatureType(Slot node, FeatureId feature, Span span) {
        addType(node, m_signature.feature(feature).introducer, span);
    }
    /// The slot that holds the feature's value.
    Slot feature(Slot node, FeatureId feature, Span span);
    /// The same for a record.
    Slot attribute(Slot record, Symbol name, Span span);
    void call(ProcedureId procedure, std::vector<Slot> arguments, bool isLast, Span span);

    /// What a branch establishes does not hold after it.
    std::size_t beginBranch() const { return m_changes.size(); }
    void endBranch(std::size_t beginning);

    Clause finish(Span span) &&;

private:
    static constexpr Label noLabel = ~Label{0};

    /// What holds of a slot's value on the path being compiled.
    struct Knowledge {
        TypeId type = rootType;
        Label typedAt = noLabel;   ///< The AddType, Open or Fetch that made sure of the type.
        Slot lastFetched = noSlot; ///< Heads the chain of slots that hold its features.
    };
    struct SlotRecord {
        Knowledge knowledge;
        FeatureId feature = 0;  ///< If it was fetched from another slot: as what,
        Slot previous = noSlot; ///< and what had been fetched before.
    };
    struct Change {
        Slot slot = 0;
        Knowledge before;
    };
    struct PlacedOperand {
        Label instruction = 0;
        Operand operand;
    };

    Knowledge& learnAbout(Slot slot);
    Slot fetched(Slot node, FeatureId feature) const;
    std::vector<Cell> keys() const;

    const Signature& m_signature;
    std::uint32_t m_arity;
    HoistTest m_canHoist;
    std::vector<Instruction> m_code;
    std::vector<PlacedOperand> m_operands;
    std::vector<SlotRecord> m_slots;
    std::vector<Change> m_changes;
    Label m_straightFrom = 0; ///< No call, choice or test lies between here and the end.
};

} // namespace gramwright
