# frozen_string_literal: true

module Namespaced::Gem
  # The one file that gets this plugin loaded under Bundler, and among namesakes. RubyGems requires it in every
  # process.
  class BootHook
    FEATURE = "rubygems/defaults/#{RUBY_ENGINE}.rb".freeze
    HEADER = "# namespaced-gem boot hook, format "
    PLUGIN = "plugins/#{NAME}_plugin.rb".freeze

    # Bundler hides the system's gems before it reads a Gemfile, so this looks where they were.
    GEMFILE_LINE = <<~RUBY.chomp.freeze
      require Dir["{\#{Gem::PathSupport.new(Bundler.original_env).path.join(",")}}/#{PLUGIN}"].fetch(0, "#{NAME}")
    RUBY

    # Bundler adds methods to Gem::Specification in the first file that it loads.
    # RubyGems keeps the plugin stub pointing at the newest installed version.
    TEMPLATE = <<~'RUBY'
      %<header>s2. Remove it with `gem namespaced disable`.
      tell = lambda do |event|
        next unless RbConfig::CONFIG["ruby_version"] == %<abi>s

        plugin = %<plugin>s
        require plugin if !defined?(Namespaced::Gem::ROOT) && File.file?(plugin)
        Namespaced::Gem::Seams.send(event) if defined?(Namespaced::Gem::Seams) && Namespaced::Gem::Seams.respond_to?(event)
      rescue LoadError
        nil
      end

      told = false
      Gem::Specification.define_singleton_method(:method_added) do |name|
        super(name)
        next if told || !defined?(::Bundler)

        told = true
        tell.call(:watch_bundler)
      end

      # A file of this name later on the load path still gets loaded.
      $LOAD_PATH.each do |directory|
        other = "#{directory}/%<feature>s"
        break require other if File.file?(other) && !File.read(other).start_with?(%<quoted_header>s)
      end

      # Gem.path would be fixed from here on.
      homes = [*ENV["GEM_HOME"], *ENV["GEM_PATH"]&.split(File::PATH_SEPARATOR), Gem.default_dir, Gem.user_dir]
      tell.call(:watch_namesakes) if homes.any? { |home| File.exist?("#{home}/%<namesakes>s") }
    RUBY

    # The hook must be removable when the native library, or another setting, is broken.
    def self.site_dir
      variable = ENV.fetch("NAMESPACED_GEM_SITE_DIR", "")
      File.expand_path(variable.empty? ? Settings.current.site_dir || RbConfig::CONFIG["sitelibdir"] : variable)
    rescue Error
      RbConfig::CONFIG["sitelibdir"]
    end

    def path = @path ||= File.join(self.class.site_dir, FEATURE)
    def present? = Files.read(path)&.start_with?(HEADER) || false

    # One in format 1 knows nothing of namesakes.
    def outdated? = Files.read(path)&.start_with?("#{HEADER}1.") || false

    # Whether there is a hook in this release's format, once an earlier one has been replaced.
    def bring_up_to_date
      enable(home) if outdated? && home
      present? && !outdated?
    rescue Error
      false
    end

    # The gem home whose copy of the plugin the hook loads.
    def home = Files.read(path)&.slice(/^ *plugin = (".*")$/, 1)&.undump&.delete_suffix("/#{PLUGIN}")

    # Returns a line that says what was done.
    def enable(gem_home)
      refuse("#{path} belongs to another program") if foreign?
      Files.write(path, text(gem_home))
      File.chmod(0o644, path)
      Gem.path.each { |folder| Namesakes.note_all(folder) }
      "#{NAME} is enabled for Bundler by #{path}; undo that with `gem namespaced disable`."
    rescue SystemCallError => e
      refuse("#{path} cannot be written (#{e.message.sub(/ [@-] .*/m, "")})")
    end

    # Once the copy that the hook loads is gone, points it at another, or removes it.
    def follow_uninstall
      return if !present? || File.file?(File.join(home.to_s, PLUGIN))

      other = Gem.path.find { |gem_home| File.file?(File.join(gem_home, PLUGIN)) }
      other ? enable(other) : disable
    end

    # False if there was no hook of ours.
    def disable
      present? && File.delete(path).positive?
    rescue SystemCallError => e
      raise Error, "The boot hook cannot be removed (#{e.message}). Delete #{path} as its owner.", cause: nil
    end

    private

    def text(gem_home)
      plugin = File.expand_path(PLUGIN, gem_home).dump
      format(TEMPLATE, header: HEADER, quoted_header: HEADER.dump, feature: FEATURE, plugin:,
                       namesakes: Namesakes::FOLDER, abi: RbConfig::CONFIG["ruby_version"].dump)
    end

    # One of ours may have been cut within its first line.
    def foreign? = File.file?(path) ? !present? && !HEADER.start_with?(File.binread(path)) : File.symlink?(path)

    def refuse(cause)
      raise Error, "#{NAME} has no boot hook, because #{cause}. To use it with Bundler, put this line at the top " \
                   "of the Gemfile:\n#{GEMFILE_LINE}", cause: nil
    end
  end
end
