# frozen_string_literal: true

# Makes one rename or deletion go wrong, below both Ruby and the native library.
module SystemFault
  CODE = <<~C
    #define _GNU_SOURCE
    #include <errno.h>
    #include <fcntl.h>
    #include <fnmatch.h>
    #include <signal.h>
    #include <stdio.h>
    #include <stdlib.h>
    #include <unistd.h>

    static int fails(const char *path) {
      static int count;
      int step = atoi(getenv("FAULT_STEP"));
      if (fnmatch(getenv("FAULT_PATHS"), path, FNM_EXTMATCH) || (step && ++count != step)) return 0;
      kill(getpid(), atoi(getenv("FAULT_SIGNAL")));
      return (errno = atoi(getenv("FAULT_ERRNO")));
    }
    int rename(const char *from, const char *to) { return fails(to) ? -1 : renameat(AT_FDCWD, from, AT_FDCWD, to); }
    int unlink(const char *path) { return fails(path) ? -1 : unlinkat(AT_FDCWD, path, 0); }
  C

  # The environment in which the nth call on one of +paths+, or each for step 0, gets a signal or an Errno class.
  def self.env(paths, step, fault)
    signal, errno = fault.is_a?(String) ? [Signal.list.fetch(fault), 0] : [0, fault::Errno]
    { "LD_PRELOAD" => library, "FAULT_PATHS" => paths, "FAULT_STEP" => step.to_s, "FAULT_SIGNAL" => signal.to_s,
      "FAULT_ERRNO" => errno.to_s }
  end

  def self.library
    @library ||= begin
      folder = Dir.mktmpdir("fault").tap { |made| at_exit { FileUtils.rm_rf(made) } }
      File.write("#{folder}/fault.c", CODE)
      system("cc", "-shared", "-fPIC", "-o", "fault.so", "fault.c", chdir: folder, exception: true)
      "#{folder}/fault.so"
    end
  end
end
