// Threads in the markup of four forums. Each has the same three posts, and a fourth that loads later.

const highlighted = (code) => code.replace(/0x|[\dA-F]{2}/g, '<span class="hljs-number">$&</span>');

export const POSTS = [
  { words: 'My meter sends this, and I get nonsense:', code: '41 88 58 81' },
  { words: 'See commit 3fa85f64b2c1 of 2024-03-17, and issue 16828.' },
  { words: 'Mine gives these two as floats:', code: '0x43, 0x66, 0x80, 0x00, 0x40, 0xA3, 0x33, 0x33' },
];
export const LATE_POST = { words: 'And the other way round it is:', code: '79 E9 F6 42' };

const withCode = (code, wrap) => (code ? wrap(highlighted(code)) : '');

export const FORUMS = {
  phpBB: ({ words, code }) =>
    `<div class="post bg2"><div class="inner"><dl class="postprofile"><dt>member</dt><dd>Posts: 4188</dd><dd>Joined: 12 Mar 2019, 10:42</dd></dl>
    <div class="postbody"><h3><a href="#p1">Re: float</a></h3><div class="content">${words}<br><br>${withCode(
      code,
      (html) => `<div class="codebox"><p>Code: <a href="#">Select all</a></p><pre><code>${html}</code></pre></div>`,
    )}</div></div></div></div>`,
  Discourse: ({ words, code }) =>
    `<div class="topic-post"><article data-post-id="1"><div class="topic-meta-data"><span>member</span> <span>3d</span></div>
    <div class="cooked"><p>${words}</p>${withCode(code, (html) => `<pre><code class="hljs">${html}</code></pre>`)}</div></article></div>`,
  'Stack Overflow': ({ words, code }) =>
    `<div class="answer"><div class="post-layout"><div class="votecell">42</div><div class="s-prose js-post-body">
    <p>${words} ${withCode(code, (html) => `<code>${html}</code>`)}</p></div></div></div>`,
  GitHub: ({ words, code }) =>
    `<div class="timeline-comment"><table role="presentation"><tbody><tr><td class="comment-body markdown-body"><p dir="auto">${words}</p>${withCode(
      code,
      (html) => `<div class="highlight highlight-source-c"><pre>${html}</pre></div>`,
    )}</td></tr></tbody></table></div>`,
};

/** The reply boxes hold bytes too, and must be left alone. */
export const threadOf = (post) =>
  `<!doctype html><title>Thread</title><main>${POSTS.map(post).join('')}</main>
  <textarea>3F 80 00 00</textarea><input type="password" value="3F800000"><div contenteditable>40 49 0F DB</div>`;

export const STRICT = { 'content-security-policy': "default-src 'none'; require-trusted-types-for 'script'" };
