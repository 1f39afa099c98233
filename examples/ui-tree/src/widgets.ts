export interface Widget {
  /** The lines of text that draw it. */
  draw(): string[];
}

function widthOf(lines: string[]): number {
  return max {} map { _.length } lines ?? 0;
}

export class Label implements Widget {
  constructor(private readonly text: string) {}

  draw(): string[] {
    return [this.text];
  }
}

export class Checkbox implements Widget {
  checked = false;

  constructor(private readonly text: string) {}

  draw(): string[] {
    return [`[${this.checked ? "x" : " "}] ${this.text}`];
  }
}

export class Column implements Widget {
  protected readonly children: Widget[] = [];

  add(child: Widget): void {
    this.children.push(child);
  }

  draw(): string[] {
    return flatMap { _.draw() } this.children;
  }
}

export class Row extends Column {
  gap = 1;

  override draw(): string[] {
    const cells = map { _.draw() } this.children;
    const height = max {} map { _.length } cells ?? 0;
    return map {
      const parts = map { (cell) => (cell[_] ?? "").padEnd(widthOf(cell)) } cells;
      parts.join(" ".repeat(this.gap))
    } 0..height - 1;
  }
}

export class Panel extends Column {
  title = "";

  override draw(): string[] {
    const lines = super.draw();
    const width = Math.max(widthOf(lines), this.title.length);
    const body = map { `│ ${_.padEnd(width)} │` } lines;
    return [`┌${` ${this.title} `.padEnd(width + 2, "─")}┐`, ...body, `└${"─".repeat(width + 2)}┘`];
  }
}
