export class Widget {
  private readonly children: Widget[] = [];

  constructor(private readonly name: string) {}

  method add(child: Widget): void {
    self.children.push(child);
  }

  // A caller that the checker does not see gets a TypeError for an `indent` that is no string.
  method lines(indent: string = "  "): string[] {
    return [self.name, ...map { indent + _ } flatMap { _.lines(indent) } self.children];
  }
}

export function Label(text: string): Widget {
  return new Widget(`Label "${text}"`);
}

/** @keyword */
export function Window(block: (window: Widget) => void): Widget {
  return with (new Widget("Window")) { block(_) };
}

/** @keyword */
export function VBox(block: (box: Widget) => void): Widget {
  return with (new Widget("VBox")) { block(_) };
}
