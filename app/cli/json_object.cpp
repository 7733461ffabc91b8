#include "app/cli/json_object.h"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <functional>

namespace gramwright {
namespace {

std::string jsonString(std::string_view text) {
    return nlohmann::json(text).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

template <typename Item, typename Writer>
std::string jsonArray(const std::vector<Item>& items, Writer write) {
    std::string array = "[";
    for (const Item& item : items) {
        array += array.size() > 1 ? ", " : "";
        array += std::invoke(write, item);
    }
    array += ']';
    return array;
}

} // namespace

JsonObject& JsonObject::add(std::string_view key, std::string_view text) {
    return addLiteral(key, jsonString(text));
}

JsonObject& JsonObject::add(std::string_view key, const std::vector<std::string>& texts) {
    return addLiteral(key, jsonArray(texts, jsonString));
}

JsonObject& JsonObject::add(std::string_view key, const std::vector<JsonObject>& objects) {
    return addLiteral(key, jsonArray(objects, &JsonObject::text));
}

JsonObject& JsonObject::addSeconds(std::string_view key, double seconds) {
    return addLiteral(key, fmt::format("{:.9f}", seconds));
}

JsonObject& JsonObject::addLiteral(std::string_view key, std::string_view json) {
    m_members += fmt::format(R"({}"{}": )", m_members.empty() ? "" : ", ", key);
    m_members += json;
    return *this;
}

} // namespace gramwright
