# frozen_string_literal: true

module Namespaced::Gem
  module Commands
    # What `init`, `import` and `export` share. Each writes all of its files or none.
    class SectionCommand < Subcommand
      CHECK = { check: ["--check", "Write nothing; print a diff, and exit with 1 if there is one"] }.freeze
      OPTIONS = {
        server: ["--server URL", "The server for the project's short names"],
        at: ["--at URL", "The gem source, such as a private server, that --namespace stands for"],
        namespace: ["--namespace NAME", "The namespace that --server or --at is for"],
        **CHECK
      }.freeze

      private

      # The block gets a Setup, and gives the files. False if --check has found a change.
      def update(unchanged:, &command)
        own = ProjectFile.gemfile
        gemfile = shared_gemfile(own) || own
        setup, files = terminal.waiting("Asking the gem sources") { draft(gemfile, &command) }
        setup.warnings.each { |line| alert_warning Spelling.as_written(line) }
        applied = apply(files.select(&:changed?), unchanged)
        gemfile.equal?(own) ? applied & update_other_lockfiles(own.path) : applied
      end

      def draft(gemfile)
        EmbeddedBundler.run { Setup.new(gemfile, places).then { |setup| [setup, yield(setup)] } }
      rescue Error => e
        raise e.exception(gemfile.relocate(e.message)), cause: nil
      end

      # What --server and --at say, as Settings.stated would have it.
      def places = Native::Places.of_options(*options.values_at(:namespace, :server, :at))

      # A second Gemfile, such as Gemfile.next, shares the section of the one that it evaluates.
      def shared_gemfile(own)
        usual = File.join(File.dirname(own.path).delete_suffix("/gemfiles"), "Gemfile")
        return if own.path == usual || !Files.read(usual)&.include?("namespaced_section")
        return if own.text.include?("# #{NAME} ") && !File.identical?(own.path, usual)

        ProjectFile.new(usual) if Bundle::SectionLockfiles.reads?(own.path, usual)
      end

      def apply(changed, unchanged)
        return report(changed) if options[:check] && changed.any?

        ProjectFile.write_all(changed)
        changed.each { |file| say "#{file.text ? "Updated" : "Removed"} #{file.path}" }
        say unchanged if changed.empty?
        true
      end

      def report(changed)
        changed.each { |file| say file.diff }
        say "Nothing was written. To make this change, run: #{program_name}"
        false
      end

      # Each needs a process of its own, since a Gemfile may set variables and look at its own name.
      def update_other_lockfiles(gemfile)
        return true unless File.basename(gemfile) == "Gemfile"

        others = Bundle::SectionLockfiles.beside(gemfile).map do |path|
          Bundle::SectionLockfiles.gemfile_of(path)
        end - [gemfile]
        others.select { |path| File.exist?(path) }.map { |path| init_for(path) }.all?
      end

      def init_for(gemfile)
        say "For #{gemfile}:"
        variables = Bundler.original_env.merge("BUNDLE_GEMFILE" => gemfile)
        arguments = ["namespaced", "init", *("--check" if options[:check])]
        system(variables, Gem.ruby, "-S", "gem", *arguments, unsetenv_others: true)
      end
    end
  end
end
