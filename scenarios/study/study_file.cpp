#include "scenarios/study/study_file.hpp"

#include <fmt/format.h>
#include <toml++/toml.h>

#include "platforms/text/words.hpp"
#include "scenarios/scenario/input.hpp"
#include "scenarios/study/measures.hpp"
#include "scenarios/support/suggestion.hpp"
#include "scenarios/support/text_file.hpp"

namespace parpath {
namespace {

constexpr std::uint32_t study_format = 1;

class StudyReader {
 public:
  explicit StudyReader(const std::filesystem::path& path) : path_(path) {
    study_.folder = path.parent_path();
    study_.title = path.stem();
  }

  StudyFile read(const std::vector<std::string>& settings) {
    toml::table top = parse(as_utf8(read_contents(path_), path_), path_.string());
    if (const toml::node* format = top.get("format");
        format != nullptr && whole(*format, UINT32_MAX) != study_format)
      throw fault(*format, "its format is {}, and this parpath reads format {}",
                  whole(*format, UINT32_MAX), study_format);
    if (const toml::node* command = top.get("command"))
      study_.command = static_cast<Command>(one_of(*command, command_names));
    if (study_.command == Command::exec) std::erase(study_.charts, "over_processing");
    read_top(top);
    for (const std::string& setting : settings) apply(setting);
    check_swept_names(top);
    if (study_.command == Command::exec && study_.queries > 0)
      throw bad_input("{}: a study of exec has no queries; sweep its arguments", path_.string());
    if (study_.options.empty() && study_.cases.empty() && study_.queries == 0)
      throw bad_input("{}: the study is empty; give it [options] or a [[case]]", path_.string());
    return study_;
  }

 private:
  static toml::table parse(const std::string& text, const std::string& source) {
    try {
      return toml::parse(text, source);
    } catch (const toml::parse_error& error) {
      throw bad_input("{}:{}: not TOML: {}", source, error.source().begin.line,
                      error.description());
    }
  }

  template <class... Args>
  static Error fault(const auto& at, fmt::format_string<Args...> text, Args&&... args) {
    const std::string& source = *at.source().path;
    return bad_input(
        "{}: {}",
        source.starts_with("--set") ? source : fmt::format("{}:{}", source, at.source().begin.line),
        fmt::format(text, std::forward<Args>(args)...));
  }

  static Error unknown(const toml::key& key, std::span<const std::string_view> known) {
    return fault(key, "unknown key {}{}", key.str(), did_you_mean(key.str(), known));
  }

  static std::string word(const toml::node& node) {
    if (const auto* text = node.as_string(); text != nullptr && !text->get().empty())
      return text->get();
    if (const auto* integer = node.as_integer()) return std::to_string(integer->get());
    if (const auto* real = node.as_floating_point()) return fmt::to_string(real->get());
    if (const auto* flag = node.as_boolean()) return flag->get() ? "true" : "false";
    throw fault(node, "expected a number, some text, true or false");
  }

  static std::uint32_t whole(const toml::node& node, std::uint32_t most) {
    const auto value = node.value_exact<std::int64_t>().value_or(-1);
    if (value < 0 || value > most) throw fault(node, "expected a whole number from 0 to {}", most);
    return static_cast<std::uint32_t>(value);
  }

  static std::size_t one_of(const toml::node& node, std::span<const std::string_view> names) {
    const auto found = std::ranges::find(names, word(node));
    if (found == names.end())
      throw fault(node, "{} is none of {}{}", word(node), fmt::join(names, ", "),
                  did_you_mean(word(node), names));
    return found - names.begin();
  }

  static std::vector<const toml::node*> items(const toml::node& node) {
    if (!node.is_array()) return {&node};
    std::vector<const toml::node*> all;
    for (const toml::node& item : *node.as_array()) all.push_back(&item);
    if (all.empty()) throw fault(node, "the list is empty");
    return all;
  }

  static const toml::table& table(const toml::node& node) {
    if (!node.is_table()) throw fault(node, "expected a table, of lines such as key = value");
    return *node.as_table();
  }

  static constexpr std::array<std::string_view, 14> top_keys{
      "format",   "command", "title",  "about",  "queries", "query", "seed",
      "baseline", "x",       "series", "charts", "options", "case",  "published"};

  static constexpr std::array<std::string_view, 5> settable_keys{"title", "queries", "query",
                                                                 "seed", "baseline"};

  void read_top(const toml::table& top) {
    for (const auto& [key, node] : top) {
      if (std::ranges::count(top_keys, key.str()) == 0) {
        if (option_named(key.str()) != nullptr)
          throw fault(key, "{} is an option, so it goes under [options]", key.str());
        throw unknown(key, top_keys);
      }
      read_setting(key.str(), node);
      for (const toml::node* item :
           key == "case" || key == "published" ? items(node) : std::vector<const toml::node*>())
        key == "case" ? read_case(table(*item)) : read_published(table(*item));
      if (key == "options") study_.options = read_options(table(node), false);
    }
  }

  void read_setting(std::string_view key, const toml::node& node) {
    if (key == "title") study_.title = word(node);
    if (key == "about") study_.about = word(node);
    if (key == "x") study_.x = word(node);
    if (key == "series") study_.series = word(node);
    if (key == "queries") study_.queries = whole(node, 100000);
    if (key == "seed") study_.seed = whole(node, 1000000);
    if (key == "query")
      study_.is_one_to_all =
          one_of(node, std::array<std::string_view, 2>{"one-to-one", "one-to-all"}) == 1;
    if (key == "baseline")
      study_.has_baseline = one_of(node, std::array<std::string_view, 2>{"false", "true"}) == 1;
    if (key != "charts") return;
    study_.charts.clear();
    for (const toml::node* item : items(node))
      study_.charts.emplace_back(measure_names[one_of(*item, measure_names)]);
  }

  /// In the order of the file's lines, which a table does not keep.
  std::vector<Sweep> read_options(const toml::table& options, bool is_case) const {
    std::map<std::pair<int, int>, Sweep> sweeps;
    for (const auto& [key, node] : options) {
      if (!is_case || key != "name")
        sweeps[{key.source().begin.line, key.source().begin.column}] = read_sweep(key, node);
    }
    std::vector<Sweep> in_order;
    for (const auto& [place, sweep] : sweeps) in_order.push_back(sweep);
    return in_order;
  }

  Sweep read_sweep(const toml::key& key, const toml::node& node) const {
    std::vector<std::string_view> names;
    for (const Option* option : scenario_options()) {
      const bool only_tells =
          option->group == OptionGroup::output && !option->is(Option::in_studies);
      if (option->is_taken_by(study_.command) && !only_tells) names.push_back(option->name);
    }
    Sweep sweep{option_named(key.str()), {}};
    if (sweep.option == nullptr) throw unknown(key, names);
    if (std::ranges::count(names, key.str()) == 0)
      throw fault(key, "a study of {} cannot use {}", name_of(study_.command), key.str());
    for (const toml::node* item : items(node)) {
      Sweep::Value& value = sweep.values.emplace_back();
      for (const toml::node* part : items(*item)) value.push_back(word(*part));
      if (value.size() > 1 && !sweep.option->is(Option::repeats))
        throw fault(*item, "{} takes one value at a time", key.str());
      if (sweep.option->is_flag() && !item->is_boolean())
        throw fault(*item, "{} is true or false", key.str());
      if (item->value_exact<bool>() == false) value.clear();
    }
    return sweep;
  }

  void read_case(const toml::table& entry) {
    if (!entry.contains("name")) throw fault(entry, "a case needs a name");
    const std::string name = word(*entry.get("name"));
    if (std::ranges::count(study_.cases, name, &StudyCase::name) > 0)
      throw fault(entry, "an earlier case is named {} too", name);
    study_.cases.push_back({name, read_options(entry, true)});
  }

  void read_published(const toml::table& entry) {
    constexpr std::array<std::string_view, 4> keys{"claim", "measure", "where", "value"};
    if (!entry.contains("claim") || !entry.contains("measure"))
      throw fault(entry, "what is published needs a claim and a measure");
    Published& published = study_.published.emplace_back();
    for (const auto& [key, node] : entry) {
      if (std::ranges::count(keys, key.str()) == 0) throw unknown(key, keys);
      if (key == "claim") published.claim = word(node);
      if (key == "measure") published.measure = measure_names[one_of(node, measure_names)];
      for (const auto& [name, value] : key == "where" ? table(node) : toml::table())
        published.where[std::string(name.str())] = word(value);
      if (key != "value") continue;
      const auto ends = items(node);
      if (ends.size() > 2 || !ends.front()->is_number() || !ends.back()->is_number())
        throw fault(node, "expected a number, or [low, high]");
      published.range = {ends.front()->value_or(0.0), ends.back()->value_or(0.0)};
    }
  }

  // The value is TOML if it can be, and else plain text, so that a path needs no quotes.
  void apply(const std::string& setting) {
    const std::size_t equals = setting.find('=');
    if (equals == std::string::npos) throw bad_input("--set {}: expected KEY=VALUE", setting);
    toml::table parsed;
    try {
      parsed = parse(setting, "--set " + setting);
    } catch (const Error&) {
      parsed = parse(setting.substr(0, equals + 1) + compact(setting.substr(equals + 1)),
                     "--set " + setting);
    }
    for (const auto& [key, node] : parsed) {
      if (key == "options") {
        for (const auto& [name, value] : table(node)) override_with(read_sweep(name, value));
      } else if (std::ranges::count(settable_keys, key.str()) > 0) {
        read_setting(key.str(), node);
      } else {
        override_with(read_sweep(key, node));
      }
    }
  }

  void override_with(Sweep sweep) {
    for (Sweep::Value& value : sweep.values) {
      if (sweep.option->may_name_a_file() && !value.empty() && !is_generated(value[0]) &&
          std::filesystem::exists(value[0]))
        value[0] = std::filesystem::absolute(value[0]);
    }
    std::erase_if(study_.options, [&](const Sweep& old) { return old.option == sweep.option; });
    for (StudyCase& one : study_.cases)
      std::erase_if(one.options, [&](const Sweep& old) { return old.option == sweep.option; });
    study_.options.push_back(std::move(sweep));
  }

  void check_swept_names(const toml::table& top) const {
    std::vector<std::string_view> names{"case"};
    for (const Sweep& sweep : study_.options) names.emplace_back(sweep.option->name);
    for (const StudyCase& one : study_.cases) {
      for (const Sweep& sweep : one.options) names.emplace_back(sweep.option->name);
    }
    for (const char* key : {"x", "series"}) {
      if (top.contains(key)) one_of(*top.get(key), names);
    }
    for (const toml::node* entry : top.contains("published") ? items(*top.get("published"))
                                                             : std::vector<const toml::node*>()) {
      const toml::table* where = (*entry->as_table())["where"].as_table();
      if (where == nullptr) continue;
      for (const auto& [key, value] : *where) {
        if (std::ranges::count(names, key.str()) == 0) throw unknown(key, names);
      }
    }
  }

  std::filesystem::path path_;
  StudyFile study_;
};

}  // namespace

StudyFile StudyFile::read(const std::filesystem::path& path,
                          const std::vector<std::string>& settings) {
  return StudyReader(path).read(settings);
}

}  // namespace parpath
