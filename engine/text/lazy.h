#pragma once

#include <mutex>
#include <optional>

namespace gramwright {

/// A value that is made when it is first needed, by whichever thread needs it. A copy starts empty.
template <typename Value>
class Lazy {
public:
    Lazy() = default;
    Lazy(const Lazy& /*other*/) {}
    Lazy& operator=(const Lazy& other) {
        if (this != &other)
            reset();
        return *this;
    }

    template <typename Make>
    const Value& get(Make make) const {
        const std::scoped_lock lock(m_mutex);
        return m_value ? *m_value : m_value.emplace(make());
    }
    void reset() { m_value.reset(); }

private:
    mutable std::mutex m_mutex;
    mutable std::optional<Value> m_value;
};

} // namespace gramwright
