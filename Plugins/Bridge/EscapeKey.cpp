#include "Bridge/Interruption.h"

#include "Base/Interrupt.h"

#include <unistd.h>
#include <xcb/xcb.h>

#include <condition_variable>
#include <cstdlib>
#include <memory>
#include <mutex>
#include <string_view>

namespace igapml::bridge {
namespace {

constexpr xcb_keysym_t escapeSymbol = 0xff1b;

/// Sends a request and waits for the reply, which is null after any failure.
template <class Request, class Receive, class... Arguments>
auto ask(xcb_connection_t* server, Request request, Receive receive, Arguments... arguments) {
  auto* reply = receive(server, request(server, arguments...), nullptr);
  return std::unique_ptr<std::remove_pointer_t<decltype(reply)>, void (*)(void*)>(reply, std::free);
}

/// 0 if there is none.
unsigned escapeCode(xcb_connection_t* server) {
  const xcb_setup_t& setup = *xcb_get_setup(server);
  const auto keys = ask(server, xcb_get_keyboard_mapping, xcb_get_keyboard_mapping_reply,
                        setup.min_keycode, setup.max_keycode - setup.min_keycode + 1);
  for (int i = 0; keys && i < xcb_get_keyboard_mapping_keysyms_length(keys.get()); ++i) {
    if (xcb_get_keyboard_mapping_keysyms(keys.get())[i] == escapeSymbol) {
      return setup.min_keycode + i / keys->keysyms_per_keycode;
    }
  }
  return 0;
}

bool hasKeyboard(xcb_connection_t* server) {
  constexpr std::string_view name = "_NET_WM_PID";
  const auto atom =
      ask(server, xcb_intern_atom, xcb_intern_atom_reply, 1, name.size(), name.data());
  const auto focus = ask(server, xcb_get_input_focus, xcb_get_input_focus_reply);
  if (!atom || !focus) {
    return false;
  }
  const auto owner = ask(server, xcb_get_property, xcb_get_property_reply, 0, focus->focus,
                         atom->atom, XCB_ATOM_CARDINAL, 0, 1);
  return owner && xcb_get_property_value_length(owner.get()) == sizeof(pid_t) &&
         *static_cast<pid_t*>(xcb_get_property_value(owner.get())) == getpid();
}

} // namespace

void watchEscapeKey(const std::stop_token& stop) {
  std::mutex mutex;
  std::condition_variable_any never;
  const auto lastsFor = [&](int milliseconds) {
    std::unique_lock lock(mutex);
    return !never.wait_for(lock, stop, std::chrono::milliseconds(milliseconds),
                           [&] { return stop.stop_requested(); });
  };
  // Most updates are over before anyone could press a key.
  if (!lastsFor(300)) {
    return;
  }
  const std::unique_ptr<xcb_connection_t, void (*)(xcb_connection_t*)> server(
      xcb_connect(nullptr, nullptr), xcb_disconnect);
  const unsigned code = xcb_connection_has_error(server.get()) == 0 ? escapeCode(server.get()) : 0;
  while (code != 0 && lastsFor(25)) {
    const auto down = ask(server.get(), xcb_query_keymap, xcb_query_keymap_reply);
    if (down && (down->keys[code / 8] & (1U << code % 8)) != 0 && hasKeyboard(server.get())) {
      setInterrupted(true);
    }
  }
}

} // namespace igapml::bridge
