// What a communicator, a datatype, a window and a file have in common.
#pragma once

#include <string>
#include <vector>

#include "sim/program/mpi/errors.hpp"

namespace parpath {

/// MPI's info object: keys and values, in the order in which they were first set.
struct Hints {
  using Entry = std::pair<std::string, std::string>;

  const std::string* find(std::string_view key) const;
  void set(std::string_view key, std::string_view value);
  void update(const Hints& newer);

  std::vector<Entry> entries;
};

enum class ObjectKind : std::uint8_t { communicator, datatype, window, file };

/// The key of an attribute, with the program's functions for it. Either may be null.
struct AttributeKey {
  using Copy = int(void* handle, int key, void* state, void* value, void* copy, int* is_copied);
  using Delete = int(void* handle, int key, void* value, void* state);

  ObjectKind kind;
  Copy* on_copy;
  Delete* on_delete;
  void* state;
  int number = 0;
};

struct MpiObject {
  using KeyPointer = std::shared_ptr<AttributeKey>;

  struct Attribute {
    KeyPointer key;
    void* value;
  };

  explicit MpiObject(ObjectKind its_kind) : kind(its_kind) {}

  /// As the program's functions are given it.
  void* handle_for_program() const;

  const Attribute* find_attribute(const KeyPointer& key) const;

  // These call the program's functions, and fail if one does.
  void set_attribute(const KeyPointer& key, void* value);
  void delete_attribute(const KeyPointer& key);
  void copy_attributes_from(const MpiObject& original);

  /// The newest first.
  void delete_attributes();

  ObjectKind kind;
  void* handle = nullptr;
  std::string name;
  Hints hints;
  std::shared_ptr<ErrorHandler> on_error;
  std::vector<Attribute> attributes;
};

}  // namespace parpath
