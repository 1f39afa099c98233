export class Widget {
  private readonly children: Widget[] = [];

  constructor(private readonly name: string) {}

  add(child: Widget): void {
    this.children.push(child);
  }

  lines(): string[] {
    return [this.name, ...map { `  ${_}` } flatMap { _.lines() } this.children];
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
