// Writes files with every step checked. R's connections lose the failure of their last write, and
// cannot wait for the disk.
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

#include <Rcpp/Lightest>
#include <algorithm>
#include <cerrno>
#include <string>
#include <system_error>
#include <utility>

namespace {

#ifdef _WIN32
constexpr int kBinary = O_BINARY;
bool reaches_disk(int descriptor) { return _commit(descriptor) == 0; }
#else
constexpr int kBinary = 0;
// Some file systems cannot be waited for, and say so with EINVAL or ENOTSUP.
bool reaches_disk(int descriptor) {
  return fsync(descriptor) == 0 || errno == EINVAL || errno == ENOTSUP;
}
#endif

// Fails in the operating system's words, such as "No space left on device".
void require_success(bool succeeded) {
  if (!succeeded) throw std::system_error(errno, std::generic_category());
}

class OutputFile {
 public:
  OutputFile() = default;
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;
  ~OutputFile() {
    if (stream_ != nullptr) gzclose(stream_);
    if (descriptor_ >= 0) close(descriptor_);
  }

  void create(const std::string& path, bool gzip) {
    descriptor_ = open(path.c_str(), O_WRONLY | O_CREAT | O_EXCL | kBinary, 0666);
    require_success(descriptor_ >= 0);
    // zlib closes the descriptor that it is given, so it gets a copy. "T" turns compression off.
    stream_ = gzdopen(dup(descriptor_), gzip ? "wb" : "wbT");
    require_success(stream_ != nullptr);
  }

  void append(const Rcpp::RawVector& bytes) {
    constexpr R_xlen_t kMostAtOnce = R_xlen_t{1} << 24;
    for (R_xlen_t done = 0; done < bytes.size(); done += kMostAtOnce) {
      Rcpp::checkUserInterrupt();
      const int count = static_cast<int>(std::min(kMostAtOnce, bytes.size() - done));
      require_success(gzwrite(stream_, &bytes[done], static_cast<unsigned>(count)) == count);
    }
  }

  void finish() {
    require_success(gzclose(std::exchange(stream_, nullptr)) == Z_OK);
    require_success(reaches_disk(descriptor_));
    require_success(close(std::exchange(descriptor_, -1)) == 0);
  }

 private:
  int descriptor_ = -1;
  gzFile stream_ = nullptr;
};

}  // namespace

// Makes a new file of `chunks`: raw vectors, or functions that give one when its turn comes.
// [[Rcpp::export(rng = false)]]
void cpp_write_file(const std::string& path, const Rcpp::List& chunks, bool gzip) {
  OutputFile file;
  file.create(path, gzip);
  for (SEXP chunk : chunks) file.append(Rf_isFunction(chunk) ? Rcpp::Function(chunk)() : chunk);
  file.finish();
}

// False for a folder, a device or a pipe.
// [[Rcpp::export(rng = false)]]
bool cpp_is_file_or_absent(const std::string& path) {
  struct stat status {};
  return stat(path.c_str(), &status) != 0 || S_ISREG(status.st_mode);
}
