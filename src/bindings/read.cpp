#include <algorithm>
#include <cmath>
#include <cstdint>
#include <cstring>

#include "bindings/convert.h"
#include "reading/fields.h"

using namespace linklimit;

namespace {

std::string_view text_from_r(const Rcpp::RawVector& bytes) {
  return {reinterpret_cast<const char*>(RAW(bytes)), static_cast<std::size_t>(bytes.size())};
}

template <typename Strings>
Rcpp::CharacterVector strings_to_r(const Strings& strings) {
  Rcpp::CharacterVector result(strings.size());
  for (int index = 0; index < result.size(); ++index) {
    const std::string_view value = strings[index];
    if (value.size() > std::numeric_limits<int>::max()) Rcpp::stop("A field is longer than 2 GB.");
    SET_STRING_ELT(result, index, Rf_mkCharLenCE(value.data(), length(value), CE_UTF8));
  }
  return result;
}

// A vector for each of so many `columns`, with NA where a field is no number.
Rcpp::List numbers_to_r(const std::vector<double>& numbers, Count columns) {
  Rcpp::List result(columns);
  for (Count column = 0; column < columns; ++column) {
    Rcpp::NumericVector own(Rcpp::no_init(length(numbers) / columns));
    double* cell = own.begin();
    for (Count at = column; at < length(numbers); at += columns)
      *cell++ = std::isnan(numbers[at]) ? NA_REAL : numbers[at];
    result[column] = own;
  }
  return result;
}

}  // namespace

// R's own searches stop at 2 GB.
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_survey_bytes(const Rcpp::RawVector& bytes) {
  const std::string_view text = text_from_r(bytes);
  // Eight letters at a time.
  std::uint64_t bits = 0;
  std::size_t at = 0;
  for (std::uint64_t word = 0; at + sizeof word <= text.size(); at += sizeof word) {
    std::memcpy(&word, text.data() + at, sizeof word);
    bits |= word;
  }
  for (; at < text.size(); ++at) bits |= static_cast<unsigned char>(text[at]);
  return Rcpp::List::create(Rcpp::Named("ascii") = (bits & 0x8080808080808080U) == 0,
                            Rcpp::Named("nul") = text.find('\0') != std::string_view::npos);
}

// The checksum of a zlib stream (RFC 1950), which the package digest lacks.
// [[Rcpp::export(rng = false)]]
double cpp_adler32(const Rcpp::RawVector& bytes) {
  constexpr std::uint32_t kModulus = 65521;
  std::uint32_t low = 1;
  std::uint32_t high = 0;
  for (const Rbyte byte : bytes) {
    low = (low + byte) % kModulus;
    high = (high + low) % kModulus;
  }
  return 65536.0 * high + low;
}

// `bytes` is UTF-8 text without NUL.
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_split_fields(const Rcpp::RawVector& bytes, char separator, char quote,
                            const std::vector<std::string>& comments, double first_line,
                            double max_rows, std::vector<int> columns,
                            std::vector<int> number_columns) {
  for (int& column : columns) --column;
  for (int& column : number_columns) --column;
  const Fields fields = split_fields(
      text_from_r(bytes), {separator, quote, comments},
      {static_cast<Count>(first_line), static_cast<Count>(max_rows), columns, number_columns},
      Rcpp::checkUserInterrupt);
  Rcpp::IntegerVector cells(Rcpp::no_init(length(fields.cells)));
  std::transform(fields.cells.begin(), fields.cells.end(), cells.begin(),
                 [](int code) { return code == Fields::kNotKept ? NA_INTEGER : code + 1; });
  return Rcpp::List::create(
      Rcpp::Named("values") = strings_to_r(fields.values), Rcpp::Named("cells") = cells,
      Rcpp::Named("width") = fields.width, Rcpp::Named("written") = fields.written,
      Rcpp::Named("line") = fields.line, Rcpp::Named("comments") = strings_to_r(fields.comments),
      Rcpp::Named("comment_line") = fields.comment_line,
      Rcpp::Named("open_quote_line") = fields.open_quote_line,
      Rcpp::Named("numbers") = numbers_to_r(fields.numbers, length(number_columns)),
      Rcpp::Named("complete") = fields.complete);
}
