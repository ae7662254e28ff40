;; Prints what a user sees at the start of line 2: the hover, the first diagnostic and a highlight.  -*- lexical-binding: t -*-
(defun await (what condition)
  (let ((deadline (+ (float-time) 60)))
    (while (not (funcall condition))
      (when (> (float-time) deadline) (error "No %s came" what))
      (accept-process-output nil 0.1))))

;; `eglot-ensure' waits for the first command, and in batch mode there is none.
(run-hooks 'post-command-hook)
(await "server" #'eglot-managed-p)
(await "diagnostic" (lambda () (flymake-start) (accept-process-output nil 0.2) (flymake-diagnostics)))
(goto-char (point-min))
(forward-line)
(font-lock-ensure)
;; Eglot hovers only in a buffer that a window shows.
(switch-to-buffer (current-buffer))
(let (hover)
  (eglot-hover-eldoc-function (lambda (text &rest _) (setq hover text)))
  (await "hover" (lambda () hover))
  (princ (format "hover: %s\ndiagnostic: %s\nhighlight: %s\n"
                 hover (flymake-diagnostic-text (car (flymake-diagnostics))) (get-text-property (1+ (point)) 'face))))
