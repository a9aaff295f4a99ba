// @ts-check
// A value that both the user and Python may change. Python answers late, so what it says may only be an echo.

export class Echo {
  /** What was sent and has not come back yet. @type {string[]} */
  sent = [];
  heard = "";

  /** @param {unknown} value */
  send(value) {
    this.sent.push(JSON.stringify(value));
  }

  /** Whether Python's value is its own idea, and so must be taken. @param {unknown} value */
  isNews(value) {
    const [text, before] = [JSON.stringify(value), this.heard];
    this.heard = text;
    const echoed = this.sent.indexOf(text);
    if (text === before && echoed < this.sent.length - 1) return false;
    this.sent.splice(0, echoed < 0 ? Infinity : echoed + 1);
    return echoed < 0 && text !== before;
  }
}
