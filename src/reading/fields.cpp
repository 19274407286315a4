#include "reading/fields.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdlib>
#include <limits>
#include <stdexcept>

namespace linklimit {
namespace {

constexpr std::size_t kMaxComments = 1000;
constexpr int kStepsBetweenPolls = 1 << 18;
constexpr Count kLettersInShortRow = 12;
constexpr std::size_t kFieldsInLookup = 128;

// How a quote stands inside a quoted field. Doubling is allowed in all three.
enum class Escape : std::uint8_t { kBackslash, kDoubled, kBare };

bool is_zero(std::string_view field) {
  const auto may_be_in_zero = [](char c) {
    return c == '0' || c == '.' || c == ',' || c == '+' || c == '-' || c == 'e' || c == 'E';
  };
  return std::all_of(field.begin(), field.end(), may_be_in_zero) &&
         field.find('0') != std::string_view::npos;
}

constexpr double kNoNumber = std::numeric_limits<double>::quiet_NaN();

// Digits with at most one point, or else NaN. While the digits and the power of ten are both exact
// doubles, their quotient is rounded as strtod() would.
double short_decimal(std::string_view field) {
  constexpr std::uint64_t kExactBelow = std::uint64_t{1} << 53;
  constexpr std::size_t kMostLetters = 22;
  if (field.size() > kMostLetters) return kNoNumber;
  std::uint64_t digits = 0;
  double power = 1;
  bool after_point = false;
  for (const char c : field) {
    if (c == '.' && !after_point) {
      after_point = true;
      continue;
    }
    if (c < '0' || c > '9') return kNoNumber;
    digits = 10 * digits + static_cast<std::uint64_t>(c - '0');
    if (digits >= kExactBelow) return kNoNumber;
    if (after_point) power *= 10;
  }
  return field.size() > (after_point ? 1U : 0U) ? static_cast<double>(digits) / power : kNoNumber;
}

// A comma is a decimal mark.
double to_number(std::string_view field) {
  if (const double quick = short_decimal(field); !std::isnan(quick)) return quick;
  if (field.empty() || field.find_first_not_of("0123456789.,+-eE") != std::string_view::npos)
    return kNoNumber;
  std::string text(field);
  std::replace(text.begin(), text.end(), ',', '.');
  char* end = nullptr;
  const double value = std::strtod(text.c_str(), &end);
  return *end == '\0' ? value : kNoNumber;
}

class Splitter {
 public:
  Splitter(std::string_view text, const Dialect& dialect, const Selection& selection,
           const std::function<void()>& poll)
      : text_(text), dialect_(dialect), selection_(selection), poll_(poll) {
    for (const char c : {dialect.separator, '\n', '\r', spaced() ? '\t' : '\n'})
      ends_field_[static_cast<unsigned char>(c)] = true;
  }

  Fields run() {
    // Growing would copy them, and room that stays unused costs no memory.
    const Count rows = std::min<Count>(selection_.max_rows, length(text_) / kLettersInShortRow);
    for (std::vector<int>* each : {&fields_.width, &fields_.written, &fields_.line})
      each->reserve(rows);
    fields_.cells.reserve(2 * rows);
    fields_.numbers.reserve(selection_.number_columns.empty() ? 0 : rows);
    while (at_ < text_.size() && fields_.complete) {
      skip_padding();
      if (line_ < selection_.first_line) {
        rest_of_line();
      } else if (at_comment()) {
        read_comment();
      } else {
        read_row();
      }
      next_line();
    }
    look_up();
    return std::move(fields_);
  }

 private:
  bool spaced() const { return dialect_.separator == ' '; }
  char letter(std::size_t at) const { return at < text_.size() ? text_[at] : '\n'; }
  static bool ends_line(char c) { return c == '\n' || c == '\r'; }
  bool ends_field(char c) const { return ends_field_[static_cast<unsigned char>(c)]; }
  bool is_padding(char c) const { return c == ' ' || (c == '\t' && dialect_.separator != '\t'); }

  void skip_padding() {
    while (is_padding(letter(at_))) ++at_;
  }

  void step() {
    if (++steps_ % kStepsBetweenPolls == 0) poll_();
  }

  void count_line() {
    if (line_ == std::numeric_limits<int>::max()) {
      throw std::length_error("The file has more lines than can be counted.");
    }
    ++line_;
    step();
  }

  void next_line() {
    at_ += letter(at_) == '\r' && letter(at_ + 1) == '\n' ? 2 : 1;
    count_line();
  }

  std::string_view rest_of_line() {
    const std::size_t start = at_;
    while (!ends_line(letter(at_))) ++at_;
    return text_.substr(start, at_ - start);
  }

  bool at_comment() const {
    return std::any_of(
        dialect_.comments.begin(), dialect_.comments.end(), [this](const auto& mark) {
          return letter(at_) == mark[0] && text_.compare(at_, mark.size(), mark) == 0;
        });
  }

  void read_comment() {
    const std::string_view comment = rest_of_line();
    if (fields_.comments.size() < kMaxComments) {
      fields_.comments.emplace_back(comment);
      fields_.comment_line.push_back(line_);
    }
  }

  void read_row() {
    const std::size_t start = fields_.cells.size();
    const int line = line_;
    const std::vector<int>& numbered = selection_.number_columns;
    const std::size_t first_number = fields_.numbers.size();
    fields_.numbers.resize(first_number + numbered.size(), kNoNumber);
    int written = 0;
    int width = 0;
    while (true) {
      const std::string_view field = read_field();
      for (std::size_t i = 0; i < numbered.size(); ++i) {
        if (numbered[i] == written) fields_.numbers[first_number + i] = to_number(field);
      }
      add_cell(field, written++);
      if (!field.empty()) width = written;
      step();
      skip_padding();
      // After the two ends a mark starts a comment; as the second field it must stand alone.
      if (spaced() && at_comment() && (written > 1 || ends_field(letter(at_ + 1)))) rest_of_line();
      if (ends_line(letter(at_))) break;
      if (!spaced()) ++at_;
      skip_padding();
    }
    if (width > 0 && length(fields_.line) == selection_.max_rows) {
      fields_.complete = false;
      look_up();
      width = 0;
    }
    fields_.cells.resize(start + width);
    if (width == 0) return fields_.numbers.resize(first_number);
    fields_.width.push_back(width);
    fields_.written.push_back(written);
    fields_.line.push_back(line);
  }

  // A cell gets its code from look_up().
  void add_cell(std::string_view field, int column) {
    fields_.cells.push_back(field.empty() ? 0 : Fields::kNotKept);
    const std::vector<int>& kept = selection_.columns;
    const bool is_kept = kept.empty() || std::find(kept.begin(), kept.end(), column) != kept.end();
    if (field.empty() || !(is_kept || is_zero(field))) return;
    waiting_letters_ += is_kept ? field : "0";
    waiting_.push_back({fields_.cells.size() - 1, waiting_letters_.size()});
    if (waiting_.size() == kFieldsInLookup) look_up();
  }

  void look_up() {
    std::vector<std::string_view> values;
    values.reserve(waiting_.size());
    std::size_t start = 0;
    for (const Waiting& field : waiting_) {
      values.emplace_back(waiting_letters_.data() + start, field.end - start);
      start = field.end;
    }
    const std::vector<int> codes = fields_.values.codes(values);
    for (std::size_t i = 0; i < codes.size(); ++i) fields_.cells[waiting_[i].cell] = codes[i];
    waiting_.clear();
    waiting_letters_.clear();
  }

  std::string_view read_field() {
    const bool quoted = letter(at_) == dialect_.quote && !ends_line(dialect_.quote);
    if (quoted && (read_quoted(Escape::kBackslash) || read_quoted(Escape::kDoubled) ||
                   (spaced() && read_quoted(Escape::kBare)))) {
      return unquoted_;
    }
    std::size_t end = at_;
    while (!ends_field(letter(end))) ++end;
    std::string_view field = text_.substr(at_, end - at_);
    at_ = end;
    while (!field.empty() && is_padding(field.back())) field.remove_suffix(1);
    if (quoted && fields_.open_quote_line == 0 &&
        field.find(dialect_.quote, 1) == std::string_view::npos) {
      fields_.open_quote_line = line_;
    }
    return field;
  }

  bool field_ends_at(std::size_t at) const {
    while (!spaced() && is_padding(letter(at))) ++at;
    return ends_field(letter(at));
  }

  // Moves on only if the closing quote ends the field.
  bool read_quoted(Escape escape) {
    unquoted_.clear();
    int breaks = 0;
    for (std::size_t at = at_ + 1; at < text_.size(); ++at) {
      const char c = text_[at];
      const bool escapes = c == dialect_.quote || (c == '\\' && escape == Escape::kBackslash);
      if (escapes && letter(at + 1) == dialect_.quote) {
        unquoted_ += text_[++at];
      } else if (c == dialect_.quote && field_ends_at(at + 1)) {
        at_ = at + 1;
        for (; breaks > 0; --breaks) count_line();
        return true;
      } else if ((c == dialect_.quote && escape != Escape::kBare) || (ends_line(c) && spaced())) {
        return false;
      } else {
        if (c == '\n' || (c == '\r' && letter(at + 1) != '\n')) ++breaks;
        unquoted_ += c;
      }
    }
    return false;
  }

  struct Waiting {
    std::size_t cell;
    // Of its text in `waiting_letters_`.
    std::size_t end;
  };

  std::string_view text_;
  const Dialect& dialect_;
  const Selection& selection_;
  const std::function<void()>& poll_;
  std::array<bool, 256> ends_field_{};
  Fields fields_;
  std::string unquoted_;
  std::vector<Waiting> waiting_;
  std::string waiting_letters_;
  std::size_t at_ = 0;
  int line_ = 1;
  Count steps_ = 0;
};

}  // namespace

Fields split_fields(std::string_view text, const Dialect& dialect, const Selection& selection,
                    const std::function<void()>& poll) {
  return Splitter(text, dialect, selection, poll).run();
}

}  // namespace linklimit
