#pragma once

#include <concepts>
#include <string>
#include <string_view>
#include <vector>

namespace gramwright {

/// Writes a JSON object on one line, with its members in the order that they are added. There is
/// no document tree, because a count of readings can be too large for any number type.
class JsonObject {
public:
    /// Bytes that are not UTF-8 become U+FFFD.
    JsonObject& add(std::string_view key, std::string_view text);
    JsonObject& add(std::string_view key, const std::vector<std::string>& texts);
    JsonObject& add(std::string_view key, const std::vector<JsonObject>& objects);
    JsonObject& add(std::string_view key, std::integral auto number) {
        return addLiteral(key, std::to_string(number));
    }
    JsonObject& addSeconds(std::string_view key, double seconds);
    /// For a value that is JSON already, such as a number in decimal.
    JsonObject& addLiteral(std::string_view key, std::string_view json);

    std::string text() const { return '{' + m_members + '}'; }
    std::size_t bytes() const { return m_members.size(); }

private:
    std::string m_members;
};

} // namespace gramwright
