#include <cstring>

#include "bindings.hpp"

namespace igusa::python {

nb::object exception_for(const std::exception_ptr& thrown) {
  const auto make = [](const char* kind, const Error& error, auto... detail) {
    // A message may cut a character of the user's text in two.
    const auto size = static_cast<Py_ssize_t>(std::strlen(error.what()));
    const nb::object message = checked(PyUnicode_DecodeUTF8(error.what(), size, "replace"));
    return outliving_python([&] {
      return nb::module_::import_("igusa._errors").attr("from_library")(kind, message, detail...);
    });
  };
  try {
    std::rethrow_exception(thrown);
  } catch (const PrecisionError& error) {
    return make("precision", error, error.certain_up_to());
  } catch (const InputError& error) {
    return make("input", error, error.column());
  } catch (const LimitError& error) {
    return make("limit", error);
  } catch (const Error& error) {
    return make("other", error);
  }
}

}  // namespace igusa::python

NB_MODULE(_core, m) {
  using namespace igusa::python;
  prepare_interrupts();
  nb::set_leak_warnings(false);
  nb::register_exception_translator([](const std::exception_ptr& thrown, void* /*payload*/) {
    const nb::object error = exception_for(thrown);
    PyErr_SetObject(error.type().ptr(), error.ptr());
  });
  bind_questions(m);
  bind_formats(m);
  bind_sweep(m);
}
