#pragma once

#include <stdexcept>

namespace edscan {

/// The base of every exception that edscan throws. `what()` is one line: file, record, cause, remedy.
class Error : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// An input is malformed, contradicts another or is past a limit.
class InputError : public Error {
public:
    using Error::Error;
};

/// A file is not a store or index, is damaged, or was written by a newer edscan.
class StoreError : public InputError {
public:
    using InputError::InputError;
};

/// The system refused to open, read or write a file.
class IoError : public Error {
public:
    using Error::Error;
};

/// The options make no sense, whatever the files hold.
class UsageError : public Error {
public:
    using Error::Error;
};

}  // namespace edscan
