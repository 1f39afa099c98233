// Builds a dialog with nested `with`, and draws it in the terminal. No widget needs a variable.
import { Checkbox, Label, Panel, Row } from "./widgets.js";

const dialog = with (new Panel()) {
  _.title = "Settings";
  _.add(with (new Row()) {
    _.gap = 2;
    _.add(with (new Panel()) {
      _.title = "Editor";
      _.add(with (new Checkbox("Wrap lines")) < _.checked = true >);
      _.add(new Checkbox("Show tabs"));
    });
    _.add(with (new Panel()) {
      _.title = "Notify by";
      for (const channel of ["Mail", "Chat", "Pager"]) {
        _.add(with (new Checkbox(channel)) { _.checked = channel in! ["Mail", "Chat"] });
      }
    });
  });
  _.add(new Label("Changes apply at once."));
};

console.log(dialog.draw().join("\n"));
