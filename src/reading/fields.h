#ifndef LINKLIMIT_READING_FIELDS_H
#define LINKLIMIT_READING_FIELDS_H

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "core/types.h"
#include "reading/dictionary.h"

// Splits text into rows of fields and decides nothing else. General table readers skip or mend
// irregular rows on their own and lose line numbers, which would hide a wrong graph.
namespace linklimit {

struct Dialect {
  char separator = ' ';               // A space stands for any run of spaces and tabs.
  char quote = '"';                   // A line end stands for no quoting.
  std::vector<std::string> comments;  // What a comment line starts with.
};

struct Selection {
  Count first_line = 1;
  Count max_rows = 0;
  // If any are given, other columns keep only their zeros, so that weights are not held as text.
  std::vector<int> columns;
  // These columns are also read as numbers.
  std::vector<int> number_columns;
};

struct Fields {
  static constexpr int kNotKept = -1;

  Dictionary values;
  std::vector<int> cells;    // Codes in `values`, row after row.
  std::vector<int> width;    // Fields of each row, up to the last one that is not empty.
  std::vector<int> written;  // Fields of each row, empty ones included.
  std::vector<int> line;
  // Of the selection's number columns, row after row. NaN where a field is no number.
  std::vector<double> numbers;
  std::vector<std::string> comments;  // The first thousand comment lines.
  std::vector<int> comment_line;
  int open_quote_line = 0;  // The first line with a quote that never closes.
  bool complete = true;     // False if `max_rows` stopped the reading.
};

// Empty rows are left out. `poll` is called now and then, and may throw.
Fields split_fields(std::string_view text, const Dialect& dialect, const Selection& selection,
                    const std::function<void()>& poll);

}  // namespace linklimit

#endif
