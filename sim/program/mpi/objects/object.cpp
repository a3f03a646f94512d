#include "sim/program/mpi/objects/object.hpp"

#include "sim/program/run/execution.hpp"

namespace parpath {

const std::string* Hints::find(std::string_view key) const {
  const auto found = std::ranges::find(entries, key, &Entry::first);
  return found == entries.end() ? nullptr : &found->second;
}

void Hints::set(std::string_view key, std::string_view value) {
  const auto found = std::ranges::find(entries, key, &Entry::first);
  found == entries.end() ? void(entries.emplace_back(key, value)) : void(found->second = value);
}

void Hints::update(const Hints& newer) {
  for (const auto& [key, value] : newer.entries) set(key, value);
}

void* MpiObject::handle_for_program() const {
  if (kind == ObjectKind::communicator) return as_program_knows(static_cast<MPI_Comm>(handle));
  return kind == ObjectKind::datatype ? as_program_knows(static_cast<MPI_Datatype>(handle))
                                      : handle;
}

const MpiObject::Attribute* MpiObject::find_attribute(const KeyPointer& key) const {
  const auto found = std::ranges::find(attributes, key, &Attribute::key);
  return found == attributes.end() ? nullptr : &*found;
}

void MpiObject::set_attribute(const KeyPointer& key, void* value) {
  delete_attribute(key);
  attributes.push_back({key, value});
}

void MpiObject::delete_attribute(const KeyPointer& key) {
  const Attribute* attribute = find_attribute(key);
  if (attribute != nullptr && key->on_delete != nullptr) {
    Process::running->call_back_or_fail("the attribute's delete function", [&] {
      return key->on_delete(handle_for_program(), key->number, attribute->value, key->state);
    });
  }
  std::erase_if(attributes, [&](const Attribute& one) { return one.key == key; });
}

void MpiObject::delete_attributes() {
  while (!attributes.empty()) delete_attribute(KeyPointer(attributes.back().key));
}

void MpiObject::copy_attributes_from(const MpiObject& original) {
  for (const Attribute& attribute : std::vector(original.attributes)) {
    const AttributeKey& key = *attribute.key;
    void* copy = nullptr;
    int is_copied = 0;
    if (key.on_copy == nullptr) continue;
    Process::running->call_back_or_fail("the attribute's copy function", [&] {
      return key.on_copy(original.handle_for_program(), key.number, key.state, attribute.value,
                         static_cast<void*>(&copy), &is_copied);
    });
    if (is_copied != 0) attributes.push_back({attribute.key, copy});
  }
}

}  // namespace parpath
